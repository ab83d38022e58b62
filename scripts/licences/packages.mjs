// Works out which packages Linkdesk ships, from the lockfile and the lists of bundled files.
import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} Locked An entry of package-lock.json.
 * @property {string} [name]
 * @property {string} version
 * @property {string} [license]
 * @property {string} [integrity]
 * @property {Record<string, string>} [dependencies]
 * @property {Record<string, string>} [optionalDependencies]
 * @property {Record<string, string>} [peerDependencies]
 * @property {Record<string, { optional?: boolean }>} [peerDependenciesMeta]
 *
 * @typedef {object} Shipped
 * @property {string} name
 * @property {string} version
 * @property {string} folder
 * @property {string} [licence] As the package declares it, usually an SPDX expression.
 * @property {string} [integrity]
 * @property {string[]} bundles The bundles that hold some of the package.
 * @property {string[]} files The bundled files.
 * @property {"always" | "optional"} [installed] Whether npm installs the package beside the bundles.
 * @property {string[]} needs The ids of the packages that this package depends on.
 */

/** @param {{ name: string, version: string }} shipped */
export const idOf = ({ name, version }) => `${name}@${version}`;

/** @param {Record<string, Locked>} lock @param {string} folder */
function lockedAt(lock, folder) {
  const locked = lock[folder];
  if (!locked) throw new Error(`${folder} is not in package-lock.json. Run npm ci, then build again.`);
  return { ...locked, name: locked.name ?? folder.replace(/.*node_modules\//, "") };
}

/** The folder of the innermost package that holds a file. @param {Record<string, Locked>} lock @param {string} file */
function folderOf(lock, file) {
  const folders = [...file.matchAll(/node_modules\/(@[^/]+\/)?[^/]+/g)].map(({ 0: match, index }) =>
    file.slice(0, index + match.length),
  );
  return folders.findLast((folder) => folder in lock) ?? folders[0] ?? file;
}

/**
 * The folder in which Node finds a package from another package's folder.
 * @param {Record<string, Locked>} lock @param {string} from @param {string} name @returns {string | undefined}
 */
function resolve(lock, from, name) {
  const folder = `${from && `${from}/`}node_modules/${name}`;
  if (folder in lock) return folder;
  return from ? resolve(lock, from.slice(0, Math.max(0, from.lastIndexOf("/node_modules/"))), name) : undefined;
}

/**
 * Leaves out optional peers, such as Playwright for Next.js, because npm does not install them for a dependant.
 * @param {Record<string, Locked>} lock @param {string} folder @param {boolean} withOptional
 */
function dependenciesOf(lock, folder, withOptional) {
  const { dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = lockedAt(lock, folder);
  const peers = Object.keys(peerDependencies ?? {}).filter((name) => !peerDependenciesMeta?.[name]?.optional);
  const names = [...Object.keys({ ...dependencies, ...(withOptional && optionalDependencies) }), ...peers];
  return names.flatMap((name) => resolve(lock, folder, name) ?? []);
}

/** @param {Record<string, Locked>} lock @param {boolean} withOptional */
function installedFolders(lock, withOptional) {
  const folders = new Set(dependenciesOf(lock, "", withOptional));
  for (const folder of folders) for (const next of dependenciesOf(lock, folder, withOptional)) folders.add(next);
  return folders;
}

/**
 * @param {string} root The project's folder.
 * @param {Record<string, string[]>} inputs The third-party files of each bundle.
 * @returns {Shipped[]} One entry for each version of a package, in the same order on every machine.
 */
export function shippedPackages(root, inputs) {
  /** @type {{ packages: Record<string, Locked> }} */
  const { packages: lock } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  /** @type {Map<string, Shipped>} */
  const found = new Map();

  /** @param {string} folder */
  function entryFor(folder) {
    const { name, version, license: licence, integrity } = lockedAt(lock, folder);
    const id = idOf({ name, version });
    const entry = found.get(id) ?? {
      ...{ name, version, folder, licence, integrity, bundles: [], files: [] },
      needs: dependenciesOf(lock, folder, true).map((next) => idOf(lockedAt(lock, next))),
    };
    found.set(id, entry);
    return entry;
  }

  for (const [bundle, files] of Object.entries(inputs))
    for (const file of files) {
      const entry = entryFor(folderOf(lock, file));
      if (!entry.bundles.includes(bundle)) entry.bundles.push(bundle);
      entry.files.push(file);
    }
  for (const folder of installedFolders(lock, true)) entryFor(folder).installed = "optional";
  for (const folder of installedFolders(lock, false)) entryFor(folder).installed = "always";
  return [...found.values()].sort((one, other) => (idOf(one) < idOf(other) ? -1 : 1));
}
