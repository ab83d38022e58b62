import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT, whenStale } from "./freshness.mjs";

const LOCK = "package-lock.json";

/**
 * Ends the process if the program fails. By default it prints to standard error, so that a command's own output stays clean.
 * @param {string[]} args @param {{ env?: Record<string, string>, stdout?: 1 | 2 }} [options]
 */
export function node(args, { env, stdout = 2 } = {}) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    stdio: ["ignore", stdout, 2],
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...env },
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {() => void} [how] */
export function install(how) {
  whenStale(
    "node_modules/.linkdesk-installed",
    [LOCK],
    how ??
      (() => {
        console.error("Installing dependencies…");
        const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
          cwd: ROOT,
          shell: true,
          stdio: ["ignore", 2, 2],
        });
        if (status !== 0) process.exit(status ?? 1);
      }),
  );
}

export function buildCommand() {
  whenStale("dist/.built-from", ["bin", "lib", "scripts", "package.json", LOCK], () =>
    node(["scripts/bundle-command.mjs"]),
  );
}

/** Next.js notes where it built, which the server does not need and a package must not tell. */
function forgetBuildFolder() {
  const folder = JSON.stringify(resolve(ROOT)).slice(0, -1);
  for (const name of ["required-server-files.json", "required-server-files.js"]) {
    const path = join(ROOT, ".next", name);
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(folder, '".'));
  }
}

export function buildApp() {
  whenStale(".next/.built-from", ["app", "components", "lib", "public", "next.config.mjs", LOCK], () => {
    node(["node_modules/next/dist/bin/next", "build"], { env: { NODE_ENV: "production" } });
    forgetBuildFolder();
  });
}
