import { idOf } from "./packages.mjs";

/** @typedef {import("./packages.mjs").Shipped} Shipped */

/** @param {{ name: string, version: string }} shipped */
function purlOf({ name, version }) {
  return `pkg:npm/${name.replace("@", "%40")}@${encodeURIComponent(version)}`;
}

/** The hash of the package's tarball, which lets a reader check it against the registry. @param {string} [integrity] */
function hashesOf(integrity) {
  const base64 = integrity?.match(/sha512-(\S+)/)?.[1];
  return base64 ? [{ alg: "SHA-512", content: Buffer.from(base64, "base64").toString("hex") }] : undefined;
}

/** @param {Shipped} shipped */
function component(shipped) {
  const { name, version, licence, integrity, bundles, installed } = shipped;
  return {
    type: "library",
    "bom-ref": idOf(shipped),
    name,
    version,
    scope: bundles.length === 0 && installed === "optional" ? "optional" : "required",
    purl: purlOf(shipped),
    hashes: hashesOf(integrity),
    licenses: licence ? [{ expression: licence }] : undefined,
    properties: [
      ...bundles.map((value) => ({ name: "linkdesk:bundled-in", value })),
      ...(installed ? [{ name: "linkdesk:installed", value: installed }] : []),
    ],
  };
}

/**
 * A CycloneDX bill of materials. It has no timestamp or serial number, so that the same sources give the same file.
 * @param {{ name: string, version: string, description: string, license: string, dependencies: object, devDependencies: object }} product
 * @param {Shipped[]} packages
 */
export function sbom(product, packages) {
  const { name, version, description, license } = product;
  const ids = packages.map(idOf);
  const needed = new Set(packages.flatMap(({ needs }) => needs));
  const declared = { ...product.dependencies, ...product.devDependencies };
  const direct = packages.filter(
    (shipped) =>
      (shipped.name in declared && shipped.folder === `node_modules/${shipped.name}`) || !needed.has(idOf(shipped)),
  );
  return {
    bomFormat: "CycloneDX",
    specVersion: "1.6",
    version: 1,
    metadata: {
      lifecycles: [{ phase: "build" }],
      // Without a package URL, because a registry may know another package by this name.
      component: {
        type: "application",
        "bom-ref": idOf(product),
        ...{ name, version, description },
        licenses: [{ expression: license }],
      },
    },
    components: packages.map(component),
    dependencies: [
      { ref: idOf(product), dependsOn: direct.map(idOf) },
      ...packages.map((shipped) => ({ ref: idOf(shipped), dependsOn: ids.filter((id) => shipped.needs.includes(id)) })),
    ],
  };
}
