import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

/** @type {{ dependencies: Record<string, string> }} */
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["bin/cli.ts"],
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  splitting: true,
  platform: "node",
  format: "esm",
  target: "node20",
  // What an installation brings along stays outside; the rest is bundled.
  external: Object.keys(dependencies),
  mainFields: ["module", "main"],
  // Lets "server-only" pass.
  conditions: ["react-server"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
});
