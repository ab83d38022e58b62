import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { generate, signIn } from "../../e2e/screen";
import { ROOT } from "../command";
import { freePort } from "../free-port";

const CANARY = "sb_secret_canary_that_must_not_ship";
const scratch = mkdtempSync(join(tmpdir(), "linkdesk-install-"));
const source = join(scratch, "source");
// Without what `npm run` adds, which would lend the installation this checkout's packages.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_(registry|cache))|SUPABASE_|LINKDESK_)/.test(name)),
);
const sh = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
const snapshot = (folder) => filesIn(folder).map((path) => `${path} ${statSync(path).mtimeMs}`);

test.beforeAll(() => {
  for (const file of sh(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
    .split("\0")
    .filter(Boolean))
    cpSync(join(ROOT, file), join(source, file));
  sh(source, "git", "init", "--quiet");
  sh(source, "git", "add", "--all");
  sh(
    source,
    "git",
    "-c",
    "user.name=check",
    "-c",
    "user.email=check@example.com",
    "commit",
    "--quiet",
    "--message=check",
  );
});
test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function installAndUse(page, name, ...what) {
  const home = join(scratch, name);
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), "{}");
  sh(home, "npm", "install", "--no-audit", "--no-fund", ...what);
  const installed = join(home, "node_modules/linkdesk");
  const before = snapshot(installed);
  for (const path of filesIn(installed)) {
    expect(path).not.toMatch(/\.node$|\.map$|\.sqlite|\.env$|data-key$/);
    const text = readFileSync(path, "latin1");
    expect(
      [CANARY, scratch, resolve(ROOT), "git-clone"].filter((word) => text.includes(word)),
      path,
    ).toEqual([]);
  }

  // This package was built in another folder from a fresh install, which must not change either file.
  for (const file of ["dist/THIRD-PARTY-NOTICES.txt", "dist/sbom.cdx.json"]) {
    const text = readFileSync(join(installed, file), "utf8");
    expect(text).toContain("next-auth");
    expect(text).toBe(readFileSync(join(ROOT, file), "utf8"));
  }
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(sh(home, join(home, "node_modules/.bin/linkdesk"), "--version").trim()).toBe(version);

  const PORT = await freePort();
  const desk = spawn(join(home, "node_modules/.bin/linkdesk"), ["start"], {
    cwd: home,
    env: { ...env, PORT },
    stdio: ["ignore", "ignore", "inherit"],
  });
  try {
    await expect
      .poll(
        () =>
          fetch(`http://127.0.0.1:${PORT}/api/health`).then(
            ({ status }) => status,
            () => 0,
          ),
        { timeout: 30_000 },
      )
      .toBe(200);
    await page.goto(`http://127.0.0.1:${PORT}`);
    await signIn(page, "admin@example.com", "linkdesk-demo");
    await page.waitForURL(`http://127.0.0.1:${PORT}/`);
    await page.goto((await generate(page, "recovery", "confirmed@example.com")).link);
    await expect(page.getByText("signed in as confirmed@example.com")).toBeVisible();
  } finally {
    desk.kill();
    await once(desk, "close");
  }
  expect(snapshot(installed)).toEqual(before);
}

test("the tarball installs without a build, holds nothing from the build machine, and generates a link", async ({
  page,
}) => {
  writeFileSync(join(source, ".env"), `SUPABASE_URL=https://abc.example.com\nSUPABASE_SECRET_KEY=${CANARY}\n`);
  mkdirSync(join(source, ".linkdesk"));
  writeFileSync(join(source, ".linkdesk/data-key"), CANARY);
  const tarball = sh(source, "npm", "pack", "--silent").trim().split("\n").at(-1);
  await installAndUse(page, "from-tarball", "--ignore-scripts", join(source, tarball));
});

test("a git URL installs and generates a link", ({ page }) =>
  installAndUse(page, "from-git", `git+${pathToFileURL(source)}`));
