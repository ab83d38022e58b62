// npm runs this after an install in a clone, before packing, and when it installs from a git URL.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./freshness.mjs";
import { buildApp, buildCommand, install } from "./steps.mjs";

const hasBuildTools = existsSync(join(ROOT, "node_modules/esbuild"));
// An install that left out the development packages cannot build; `npm start` will.
if (hasBuildTools || !["install", "ci"].includes(process.env.npm_command ?? "")) {
  install(hasBuildTools ? () => undefined : undefined);
  buildCommand();
  buildApp();
}
