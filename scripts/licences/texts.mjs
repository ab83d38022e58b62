// Reads the licence and notice texts that come with a package.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT } from "../freshness.mjs";
import { idOf } from "./packages.mjs";

const LICENCE_FILE = /^(licen[cs]e|copying)/i;
const NOTICE_FILE = /^(notice|copyright|third.?party)/i;
const CODE_FILE = /\.([cm]?[jt]sx?|json|map)$/;

/** @typedef {import("./packages.mjs").Shipped} Shipped */
/** @typedef {{ title: string, text: string }} Text */

/** @param {string} path */
function read(path) {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n").trim();
}

/**
 * The package's folder, and the folders within it that hold a bundled file. Next.js keeps copies of other libraries
 * in such folders, each with its own licence.
 * @param {Shipped} shipped
 */
function foldersOf({ folder, files }) {
  const folders = new Set([folder]);
  for (const file of files)
    for (let up = posix.dirname(file); up.startsWith(`${folder}/`); up = posix.dirname(up)) folders.add(up);
  return [...folders].sort();
}

/** The MIT terms are the same for everyone, so our own licence file supplies them. @param {string} folder @returns {Text} */
function standardMit(folder) {
  const { author } = JSON.parse(read(join(folder, "package.json")));
  const name = (typeof author === "string" ? author : author?.name)?.replace(/\s*[<(].*/, "");
  const terms = read(join(ROOT, "LICENSE")).replace(/^[^]*(?=Permission is hereby granted)/, "");
  return {
    title: "The package declares the MIT licence but has no licence file. These are the standard terms.",
    text: name ? `Author: ${name}\n\n${terms}` : terms,
  };
}

/**
 * Throws if a bundled package has no licence that we could pass on.
 * @param {string} root The project's folder. @param {Shipped} shipped @returns {Text[]}
 */
export function textsOf(root, shipped) {
  const isBundled = shipped.bundles.length > 0;
  // Whether an optional package is on disk depends on the platform, and the notices must not.
  if (!isBundled && shipped.installed === "optional") return [];

  const texts = foldersOf(shipped).flatMap((folder) =>
    readdirSync(join(root, folder), { withFileTypes: true })
      .filter((entry) => entry.isFile() && !CODE_FILE.test(entry.name))
      .map(({ name }) => name)
      .filter((name) => LICENCE_FILE.test(name) || NOTICE_FILE.test(name))
      .sort()
      .map((name) => ({
        title: `${folder}/${name}`.slice(shipped.folder.length + 1),
        text: read(join(root, folder, name)),
      })),
  );
  const hasLicenceFile = texts.some(({ title }) => LICENCE_FILE.test(title));
  if (!hasLicenceFile && shipped.licence === "MIT") return [standardMit(join(root, shipped.folder)), ...texts];

  const declaresLicence = shipped.licence && shipped.licence !== "UNLICENSED";
  if (isBundled && !(declaresLicence && hasLicenceFile))
    throw new Error(
      `${idOf(shipped)} is bundled into Linkdesk but ${declaresLicence ? "has no licence file" : "declares no licence"}. ` +
        "Use a version that has one, or replace the package.",
    );
  return texts;
}
