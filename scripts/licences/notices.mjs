import { textsOf } from "./texts.mjs";

/** @typedef {import("./packages.mjs").Shipped} Shipped */

/** @param {string} title @param {string} mark */
function heading(title, mark) {
  return [mark.repeat(80), title, mark.repeat(80)].join("\n");
}

/** @param {Shipped} shipped */
function titleOf({ name, version, licence }) {
  return `${name} ${version} (${licence ?? "no licence declared"})`;
}

/** @param {string} root @param {Shipped} shipped */
function entry(root, shipped) {
  const also = shipped.installed ? " Also installed in node_modules." : "";
  return [
    heading(titleOf(shipped), "-"),
    ...(shipped.bundles.length > 0 ? [`Bundled in: ${shipped.bundles.join(", ")}.${also}`] : []),
    ...textsOf(root, shipped).map(({ title, text }) => `[${title}]\n\n${text}`),
  ].join("\n\n");
}

/** The text of THIRD-PARTY-NOTICES.txt. @param {string} root @param {string} version @param {Shipped[]} packages */
export function notices(root, version, packages) {
  const bundled = packages.filter(({ bundles }) => bundles.length > 0);
  const others = packages.filter(({ bundles }) => bundles.length === 0);
  const parts = [
    `Third-party notices for Linkdesk ${version}`,
    "Linkdesk's own licence is in LICENSE. The packages below are also listed in sbom.cdx.json.",
    heading("1. Bundled packages", "="),
    "Code, styles or fonts from these packages are part of Linkdesk's built files.",
    ...bundled.map((shipped) => entry(root, shipped)),
    heading("2. Installed packages", "="),
    "These packages are installed in node_modules. The container image uses the versions below.\n" +
      "If you install the Linkdesk package with npm, npm may choose newer versions.",
    ...others.filter(({ installed }) => installed === "always").map((shipped) => entry(root, shipped)),
    heading("3. Optional packages", "="),
    "npm installs only those optional packages that fit your platform. See each package for its licence text.\n" +
      "The container image leaves out the compiler and the image libraries of Next.js, because Linkdesk does not use them.",
    others
      .filter(({ installed }) => installed === "optional")
      .map(titleOf)
      .join("\n"),
  ];
  return `${parts.join("\n\n")}\n`;
}

/**
 * The licences as a JavaScript comment, for a file that is shared without THIRD-PARTY-NOTICES.txt.
 * @param {string} root @param {Shipped[]} packages
 */
export function noticeComment(root, packages) {
  const parts = packages
    .filter(({ bundles }) => bundles.length > 0)
    // Without the version, which would change the script's hash although its code stayed the same.
    .flatMap((shipped) => [`Includes code from ${shipped.name}.`, ...textsOf(root, shipped).map(({ text }) => text)]);
  // A licence text must not end the comment, or the script element around it.
  return parts.length > 0
    ? `\n/*! ${parts
        .join("\n\n")
        .replaceAll("*/", "* /")
        .replaceAll(/<(?=[/!])/g, "< ")} */`
    : "";
}
