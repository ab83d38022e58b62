ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /src
COPY package.json package-lock.json .npmrc ./
COPY scripts scripts
RUN node --input-type=module -e "(await import('./scripts/steps.mjs')).install()"
COPY . .
# The image holds the same files as the package, except the docs. The third-party notices and the bill of materials
# are in /app/dist.
RUN npm pack --silent && mkdir /app && tar -xzf linkdesk-*.tgz -C /app --strip-components=1

FROM ${NODE_IMAGE} AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
# Next.js installs a compiler, image libraries and a test runner. Linkdesk does not use them once it is built.
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund \
 && cd node_modules && rm -rf @next/swc-* @next/safe-image-* @img sharp @playwright playwright* next/dist/docs \
 && find . -type f \( -name '*.map' -o -name '*.d.ts' \) -delete

FROM ${NODE_IMAGE}
COPY --from=dependencies /app/node_modules /app/node_modules
COPY --from=build /app /app
RUN ln -s /app/bin/linkdesk.mjs /usr/local/bin/linkdesk && install -d -m 700 -o node -g node /data
ENV HOST=0.0.0.0 PORT=3000 LINKDESK_DATA_DIR=/data
# A numeric user lets Kubernetes check that the container does not run as root.
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=30s --timeout=10s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["linkdesk", "start"]
