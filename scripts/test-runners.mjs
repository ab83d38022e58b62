import { node } from "./steps.mjs";

/** @param {string[]} args */
export function vitest(args) {
  node(["node_modules/vitest/vitest.mjs", ...args]);
}

/** @param {string[]} args */
export function playwright(args) {
  node(["node_modules/@playwright/test/cli.js", "test", ...args]);
}
