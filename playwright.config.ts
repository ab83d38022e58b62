import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./test/browser";

process.env.TEST_RUN_FOLDER ??= mkdtempSync(join(tmpdir(), "linkdesk-run-"));

export default defineConfig({
  testDir: "e2e",
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "dot",
  use: {
    launchOptions: await launchOptions(),
    permissions: ["clipboard-read", "clipboard-write"],
    actionTimeout: 10_000,
  },
  projects: [
    { name: "browser", testIgnore: "**/leaks.spec.ts", teardown: "leaks" },
    { name: "leaks", testMatch: "**/leaks.spec.ts" },
  ],
});
