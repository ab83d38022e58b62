import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** In a browser run every desk keeps its files under this folder, for the search that follows the suite. */
export const runFolder = () => process.env.TEST_RUN_FOLDER;

export function noteSecrets(...secrets) {
  const lines = secrets.filter(Boolean).map((secret) => `${secret}\n`);
  if (runFolder() && lines.length > 0) appendFileSync(join(runFolder(), "secrets.txt"), lines.join(""));
}

export function scratchFolder() {
  const path = mkdtempSync(join(runFolder() ?? tmpdir(), "linkdesk-"));
  return { path, remove: () => runFolder() || rmSync(path, { recursive: true, force: true }) };
}
