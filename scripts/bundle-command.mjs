import { readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { esbuildInputs, saveInputs } from "./licences/inputs.mjs";

/** @type {{ dependencies: Record<string, string> }} */
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["bin/cli.ts"],
  outdir: "dist",
  outExtension: { ".js": ".mjs" },
  bundle: true,
  splitting: true,
  platform: "node",
  format: "esm",
  target: "node20",
  // npm installs the dependencies beside the bundle. Every other package is bundled.
  external: Object.keys(dependencies),
  mainFields: ["module", "main"],
  // Lets "server-only" pass.
  conditions: ["react-server"],
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  logLevel: "warning",
  metafile: true,
});
saveInputs("command", esbuildInputs(metafile));
