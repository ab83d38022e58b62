import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import Database from "libsql";
import { ROOT } from "../test/command";
import { runFolder } from "../test/used-secrets";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

function cellsOf(path) {
  const file = new Database(path);
  const tables = file.prepare("select name from sqlite_master where type = 'table'").all();
  const rows = tables.flatMap(({ name }) => file.prepare(`select * from ${name}`).all());
  file.close();
  return JSON.stringify(rows);
}

// Runs after the whole browser suite, on all that its desks stored and printed.
test("no key, password, link, code or hash that was used is in a store, a log or the build", () => {
  const used = new Set(
    readFileSync(join(runFolder(), "secrets.txt"), "utf8")
      .split("\n")
      .filter((secret) => secret.length >= 6),
  );
  const codes = new Set([...used].filter((secret) => /^\d+$/.test(secret)));
  const hashes = new Set([...used].filter((secret) => /^[0-9a-f]{56}$/.test(secret)));
  const others = [...used].filter((secret) => !codes.has(secret) && !hashes.has(secret));
  const written = filesIn(runFolder()).filter((path) => /\.log$|\.linkdesk/.test(path));
  const built = [".next/static", ".next/server", "dist"].flatMap((folder) => filesIn(join(ROOT, folder)));
  expect(Math.min(others.length, written.length, built.length)).toBeGreaterThan(0);

  const leaks = [];
  for (const path of [...written, ...built]) {
    const text = readFileSync(path, "latin1");
    const found = [
      ...others.filter((secret) => text.includes(secret)),
      ...(text.match(/[0-9a-f]{56}/g) ?? []).filter((hash) => hashes.has(hash)),
    ];
    // Six digits turn up by chance inside ids and raw pages, so a code counts as a word of its own in a line or a cell.
    const words = path.endsWith(".sqlite") ? cellsOf(path) : path.endsWith(".log") ? text : "";
    found.push(...(words.match(/(?<![\w.-])\d{6,10}(?![\w@-])/g) ?? []).filter((word) => codes.has(word)));
    if (found.length > 0) leaks.push(`${path}: ${found[0]}`);
  }
  expect(leaks).toEqual([]);
  rmSync(runFolder(), { recursive: true });
});
