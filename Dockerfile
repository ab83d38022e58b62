ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /src
COPY package.json package-lock.json .npmrc ./
COPY scripts scripts
RUN node --input-type=module -e "(await import('./scripts/steps.mjs')).install()"
COPY . .
# The image holds what the package holds, less its docs.
RUN npm pack --silent && mkdir /app && tar -xzf linkdesk-*.tgz -C /app --strip-components=1

FROM ${NODE_IMAGE} AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# Next.js brings along a compiler, image resizers and a test runner, which a built desk never uses.
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund \
 && cd node_modules && rm -rf @next/swc-* @next/safe-image-* @img sharp @playwright playwright* next/dist/docs \
 && find . -type f \( -name '*.map' -o -name '*.d.ts' \) -delete

FROM ${NODE_IMAGE}
COPY --from=dependencies /app/node_modules /app/node_modules
COPY --from=build /app /app
RUN ln -s /app/bin/linkdesk.mjs /usr/local/bin/linkdesk && install -d -m 700 -o node -g node /data
ENV HOST=0.0.0.0 PORT=3000 LINKDESK_DATA_DIR=/data
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=30s --timeout=10s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["linkdesk", "start"]
