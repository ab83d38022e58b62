import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT, whenStale } from "./freshness.mjs";
import { saveAppInputsAndRemoveMaps } from "./licences/app-inputs.mjs";
import { INPUT_LISTS } from "./licences/inputs.mjs";

const LOCK = "package-lock.json";
const LICENCES = "scripts/licences";

/** Shows the program's output, and ends the process if it fails. @param {string[]} args */
export function node(args) {
  const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: ["ignore", "inherit", "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Prints a line for the step, and what its program printed only if that fails.
 * @param {string} doing @param {string} program @param {string[]} args @param {{ shell?: boolean, env?: Record<string, string> }} [options]
 */
function step(doing, program, args, { shell = false, env } = {}) {
  console.error(`${doing}…`);
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: ROOT,
    shell,
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...env },
  });
  if (status === 0) return;
  console.error([stdout, stderr, error?.message, `${doing} failed.`].filter(Boolean).join("\n"));
  process.exit(status ?? 1);
}

/** @param {() => void} [how] */
export function install(how) {
  whenStale(
    "node_modules/.linkdesk-installed",
    [LOCK],
    how ??
      (() =>
        step("Installing dependencies", "npm ci --include=dev --ignore-scripts --no-audit --no-fund", [], {
          shell: true,
        })),
  );
}

export function buildCommand() {
  const pageSources = ["customer-page", "lib/domain", "scripts/bundle-page.mjs", LICENCES, LOCK];
  whenStale("lib/adapters/page/built.stamp", pageSources, () =>
    step("Building the continue page", process.execPath, ["scripts/bundle-page.mjs"]),
  );
  whenStale("dist/.built-from", ["bin", "lib", "scripts", "package.json", LOCK], () =>
    step("Building the linkdesk command", process.execPath, ["scripts/bundle-command.mjs"]),
  );
}

/** Next.js saves the path of the build folder. The server does not need that path, and a package must not reveal it. */
function forgetBuildFolder() {
  const folder = JSON.stringify(resolve(ROOT)).slice(0, -1);
  for (const name of ["required-server-files.json", "required-server-files.js"]) {
    const path = join(ROOT, ".next", name);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(folder, '".'));
  }
}

/** Call this after `buildCommand`, because the notices cover the command's bundle too. */
export function buildApp() {
  whenStale(".next/.built-from", ["app", "components", "lib", "public", "next.config.mjs", LICENCES, LOCK], () => {
    step("Building the web app", process.execPath, ["node_modules/next/dist/bin/next", "build"], {
      env: { NODE_ENV: "production" },
    });
    forgetBuildFolder();
    saveAppInputsAndRemoveMaps();
  });
  whenStale("dist/.notices-from", [...Object.values(INPUT_LISTS), "scripts", "package.json", LOCK], () =>
    step("Writing the third-party notices", process.execPath, ["scripts/write-notices.mjs"]),
  );
}
