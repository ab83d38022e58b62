import "./build.mjs";
import { relative, resolve, sep } from "node:path";
import { ROOT } from "./freshness.mjs";
import { playwright, vitest } from "./test-runners.mjs";

/** npm runs scripts in the project's root, and the path was typed in INIT_CWD. @param {string} path */
function fromRoot(path) {
  return relative(ROOT, resolve(process.env.INIT_CWD ?? ".", path)).replaceAll(sep, "/");
}

/** @param {string} path */
function isBrowserTest(path) {
  return path.split("/")[0] === "e2e";
}

const args = process.argv.slice(2);
const firstOption = args.findIndex((arg) => arg.startsWith("-"));
const options = firstOption === -1 ? [] : args.slice(firstOption);
const paths = args.slice(0, args.length - options.length).map(fromRoot);
const browserPaths = paths.filter(isBrowserTest);
const otherPaths = paths.filter((path) => !isBrowserTest(path));

if (paths.length === 0) {
  vitest(["run", ...options]);
  playwright(options);
}
if (otherPaths.length > 0) vitest(["run", ...otherPaths, ...options]);
// The leak search would fail, because a few files do not use every kind of secret.
if (browserPaths.length > 0) playwright([...browserPaths, "--no-deps", ...options]);
