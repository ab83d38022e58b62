// Each build step saves a list of the third-party files that it bundled. The notices are written from these lists.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../freshness.mjs";

/** Each list is kept beside its bundle, so that deleting a bundle also deletes its list. */
export const INPUT_LISTS = {
  "continue-page": "lib/adapters/page/built.inputs",
  command: "dist/.inputs",
  server: ".next/.server-inputs",
  browser: ".next/.browser-inputs",
};

/** @typedef {keyof typeof INPUT_LISTS} Bundle */

/** @param {string[]} files Paths from the project's root. @returns {string[]} */
export function thirdParty(files) {
  return [...new Set(files.filter((file) => file.startsWith("node_modules/")))].sort();
}

/** @param {Bundle} bundle @param {string[]} files */
export function saveInputs(bundle, files) {
  writeFileSync(join(ROOT, INPUT_LISTS[bundle]), JSON.stringify(thirdParty(files), null, 2));
}

/** @returns {Record<string, string[]>} */
export function readInputs() {
  return Object.fromEntries(
    Object.entries(INPUT_LISTS).map(([bundle, list]) => [bundle, JSON.parse(readFileSync(join(ROOT, list), "utf8"))]),
  );
}

/**
 * The files of which some code is in esbuild's output. The metafile also names files that esbuild read and left out.
 * @param {import("esbuild").Metafile} metafile @returns {string[]}
 */
export function esbuildInputs({ outputs }) {
  return Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([file]) => file);
}
