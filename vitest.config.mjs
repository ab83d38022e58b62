import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const at = (path) => fileURLToPath(new URL(path, import.meta.url));

const TESTS = "{lib,bin,test}/**/*.test.ts";

/** Mocks, fake clocks and globals would outlive the file. `serveDesk` and test/api-calls.ts set some of them. */
const CHANGES_ITS_PROCESS = /\b(vi|installRuntime|serveDesk|globalThis)\b|\/api-calls"|\bprocess\.(env|chdir)\b/;

/** A real database allows its role 15 connections, and idle ones stay open until their process ends. */
const keepsConnections = (text) => Boolean(process.env.TEST_GOTRUE_DB) && /\breader\b/.test(text);
const needsOwnProcess = (text) => CHANGES_ITS_PROCESS.test(text) || keepsConnections(text);

const isolated = ["lib", "bin", "test"]
  .flatMap((top) => readdirSync(at(top), { recursive: true }).map((path) => `${top}/${path.replaceAll(sep, "/")}`))
  .filter((path) => path.endsWith(".test.ts") && needsOwnProcess(readFileSync(at(path), "utf8")));

export default defineConfig({
  resolve: { alias: { "@": at("."), "server-only": at("node_modules/server-only/empty.js") } },
  test: {
    tags: [{ name: "postgres" }],
    testTimeout: 30_000,
    hookTimeout: 30_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: "isolated", include: isolated } },
      // Importing the product again takes longer than most files' tests, so these files share a worker's modules.
      { extends: true, test: { name: "shared", include: [TESTS], exclude: isolated, isolate: false } },
    ],
  },
});
