import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { SCRIPT } from "@/lib/adapters/page/built";
import { noticeComment, notices } from "@/scripts/licences/notices.mjs";
import { shippedPackages } from "@/scripts/licences/packages.mjs";
import { ROOT } from "../command";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

describe("the built files", () => {
  const NOTICES = read("dist/THIRD-PARTY-NOTICES.txt");
  const SBOM = read("dist/sbom.cdx.json");
  const { components, metadata, dependencies } = JSON.parse(SBOM);
  const locked = JSON.parse(read("package-lock.json")).packages;
  const [, bundledPart, installedPart] = NOTICES.split(/^\d\. \w+ packages$/m);
  const componentFor = (name) => components.find((one) => one.name === name);

  test.each([
    ["next-auth", "server", "LICENSE"],
    ["@auth/core", "server", "LICENSE"],
    ["zod", "browser", "LICENSE"],
    ["kysely", "command", "LICENSE"],
    ["commander", "command", "LICENSE"],
    ["@fontsource-variable/inter", "browser", "LICENSE"],
    ["tailwindcss", "browser", "LICENSE"],
    ["@supabase/ssr", "continue-page", "LICENSE"],
    ["@zxcvbn-ts/language-common", "server", "NOTICE.md"],
    // The source map that comes with domutils names URLs instead of files.
    ["domutils", "server", "LICENSE"],
    ["next", "browser", "dist/compiled/react-dom/LICENSE"],
  ])("list %s as bundled in the %s, with its locked version and its %s", (name, bundle, file) => {
    const { version, license } = locked[`node_modules/${name}`];
    expect(componentFor(name)).toMatchObject({
      version,
      purl: `pkg:npm/${name.replace("@", "%40")}@${version}`,
      licenses: [{ expression: license }],
      properties: expect.arrayContaining([{ name: "linkdesk:bundled-in", value: bundle }]),
    });
    expect(bundledPart).toContain(`\n${name} ${version} (${license})\n`);
    expect(bundledPart).toContain(read(`node_modules/${name}/${file}`).replaceAll("\r\n", "\n").trim());
  });

  test.each(["pg", "pg-protocol", "nodemailer", "libsql", "pino"])("list %s as installed and not bundled", (name) => {
    const title = `\n${name} ${locked[`node_modules/${name}`].version} (`;
    expect(componentFor(name).properties).toEqual([{ name: "linkdesk:installed", value: "always" }]);
    expect([bundledPart.includes(title), installedPart.includes(title)]).toEqual([false, true]);
  });

  test.each(["vitest", "eslint", "playwright", "@playwright/test", "esbuild"])("leave out the tool %s", (name) => {
    expect(componentFor(name)).toBeUndefined();
    expect(NOTICES).not.toContain(`\n${name} ${locked[`node_modules/${name}`].version} (`);
  });

  test("describe this version, and refer only to packages that they list", () => {
    expect(metadata.component).toMatchObject({ name: "linkdesk", version: locked[""].version });
    const listed = components.map((one) => one["bom-ref"]);
    expect(new Set(dependencies.flatMap(({ dependsOn }) => dependsOn))).toEqual(new Set(listed));
  });

  test("hold no path of the build machine, and the bill of materials holds no URL or time", () => {
    expect(NOTICES + SBOM).not.toContain(resolve(ROOT));
    expect(SBOM).not.toMatch(/https?:|timestamp|serialNumber/);
  });

  test("are in the package", () => {
    // A copy without scripts, because some versions of npm run the prepare script in spite of --ignore-scripts.
    const copy = temporaryFolder();
    const manifest = { ...JSON.parse(read("package.json")), scripts: {} };
    const wanted = ["dist/THIRD-PARTY-NOTICES.txt", "dist/sbom.cdx.json"];
    write(copy, {
      "package.json": JSON.stringify(manifest),
      ...Object.fromEntries([".gitignore", ...wanted].map((path) => [path, read(path)])),
    });
    const packed = execSync("npm pack --dry-run --json --offline", { cwd: copy, encoding: "utf8" });
    for (const path of wanted) expect(packed).toContain(`"path": "${path}"`);
  });

  test("include no source map, and no reference to one", () => {
    const files = [".next/static", ".next/server"].flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`),
    );
    expect(files.filter((path) => path.endsWith(".map"))).toEqual([]);
    expect(files.filter((path) => /\.(js|css)$/.test(path) && read(path).includes("# sourceMappingURL="))).toEqual([]);
  });

  test("put the licence of the continue page's library in the page itself", () => {
    expect(SCRIPT).toContain(read("node_modules/@supabase/ssr/LICENSE").trim());
  });
});

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "linkdesk-notices-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

describe("a bundled package", () => {
  function project(license, licenceText, bundled = "node_modules/sample/index.js") {
    const root = temporaryFolder();
    write(root, {
      "package-lock.json": JSON.stringify({
        packages: { "": { version: "1.0.0" }, "node_modules/sample": { version: "2.0.0", license } },
      }),
      "node_modules/sample/package.json": JSON.stringify({ author: "Ada <ada@example.com>" }),
      ...(licenceText && { "node_modules/sample/LICENSE": licenceText }),
    });
    return { root, packages: shippedPackages(root, { server: [bundled] }) };
  }
  const noticesOf = ({ root, packages }) => notices(root, "1.0.0", packages);

  test.each([
    [undefined, undefined, "declares no licence"],
    ["UNLICENSED", "All rights reserved.", "declares no licence"],
    ["BSD-3-Clause", undefined, "has no licence file"],
  ])("fails the build with the licence %s and the licence file %s", (license, text, problem) => {
    expect(() => noticesOf(project(license, text))).toThrow(`sample@2.0.0 is bundled into Linkdesk but ${problem}.`);
  });

  test("fails the build if it is not in the lockfile", () => {
    expect(() => project("MIT", "Text", "node_modules/stray/index.js")).toThrow(
      "node_modules/stray is not in package-lock.json",
    );
  });

  test("gets the standard terms under its own author if it declares MIT and has no licence file", () => {
    const text = noticesOf(project("MIT"));
    expect(text).toContain("Author: Ada\n\nPermission is hereby granted");
    expect(text).not.toContain("Linkdesk contributors");
  });

  test("cannot break the continue page with its licence text", () => {
    const { root, packages } = project("ISC", "One */ two </script> three <!-- four");
    expect(noticeComment(root, packages).match(/\*\/|<\/|<!/g)).toEqual(["*/"]);
  });
});
