/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  agentRules: false,
  // Or next-auth is told "localhost" for 127.0.0.1, and sends company sign-in to the wrong host.
  skipProxyUrlNormalize: true,
  // A streamed title leaves the page without one for a moment at each refresh.
  htmlLimitedBots: /.*/,
  images: { unoptimized: true },
  // Server functions take passwords as arguments.
  logging: { serverFunctions: false, incomingRequests: false },
  // `npm run typecheck` covers more than the build would, and a first start need not wait for it.
  typescript: { ignoreBuildErrors: true, tsconfigPath: "tsconfig.source.json" },
  experimental: {
    // Turbopack's cache on disk records the environment, keys included.
    turbopackFileSystemCacheForBuild: false,
    turbopackFileSystemCacheForDev: false,
    // Source maps tell which packages are bundled. scripts/licences/app-inputs.mjs reads them and then deletes them.
    turbopackSourceMaps: process.env.NODE_ENV === "production",
    // A package's own source map can name files outside that package, which would hide where the code came from.
    turbopackInputSourceMaps: false,
    isrFlushToDisk: false,
  },
};

export default config;
