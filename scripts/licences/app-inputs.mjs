// Finds the third-party files in the Next.js build.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../freshness.mjs";
import { saveInputs, thirdParty } from "./inputs.mjs";

const MAP_COMMENT = /\n*\/[/*]# sourceMappingURL=\S+\s*$/;

/** @typedef {{ sources?: string[], sections?: { map: SourceMap }[] }} SourceMap */

/** @param {SourceMap} map @returns {string[]} */
function sourcesOf({ sources = [], sections = [] }) {
  return [...sources, ...sections.flatMap(({ map }) => sourcesOf(map))];
}

/** Turbopack writes a source as a URL, and adds a query or a note in braces to some. @param {string} source */
function pathOf(source) {
  return decodeURIComponent(source)
    .replace(/^(turbopack:\/\/\/\[project\]\/|(\.\.\/)+)/, "")
    .replace(/(\?| \{|\/__nextjs-internal-proxy).*/, "");
}

/** @param {string} folder @param {RegExp} pattern */
function filesIn(folder, pattern) {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => join(ROOT, folder, name));
}

/** @param {string} folder @returns {string[]} */
function mappedFiles(folder) {
  const sources = filesIn(folder, /\.map$/).flatMap((map) => sourcesOf(JSON.parse(readFileSync(map, "utf8"))));
  const files = thirdParty(sources.map(pathOf));
  if (files.length === 0)
    throw new Error(`No source map in ${folder} names a package. Check turbopackSourceMaps in next.config.mjs.`);
  return files;
}

/** Tailwind copies imported styles and fonts into our stylesheet, and its source map does not name them. */
function importedStyles() {
  return ["app", "components"]
    .flatMap((folder) => filesIn(folder, /\.css$/))
    .flatMap((sheet) => [...readFileSync(sheet, "utf8").matchAll(/^@import "([^.][^"]*)"/gm)])
    .map(([, name]) => `node_modules/${name}`);
}

/** Linkdesk neither ships nor serves source maps, because they can hold paths of the build machine. @param {string} folder */
function removeMaps(folder) {
  for (const map of filesIn(folder, /\.map$/)) rmSync(map);
  for (const chunk of filesIn(folder, /\.(js|css)$/)) {
    const text = readFileSync(chunk, "utf8");
    if (MAP_COMMENT.test(text)) writeFileSync(chunk, text.replace(MAP_COMMENT, "\n"));
  }
}

export function saveAppInputsAndRemoveMaps() {
  saveInputs("server", mappedFiles(".next/server"));
  saveInputs("browser", [...mappedFiles(".next/static"), ...importedStyles()]);
  removeMaps(".next/server");
  removeMaps(".next/static");
}
