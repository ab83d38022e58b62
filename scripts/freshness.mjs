import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} path @returns {string[]} */
function filesIn(path) {
  if (!statSync(join(ROOT, path)).isDirectory()) return path.endsWith(".test.ts") ? [] : [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

/**
 * Runs `make` unless `stamp` says that it has run on these very sources.
 * @param {string} stamp @param {string[]} sources @param {() => void} make
 */
export function whenStale(stamp, sources, make) {
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesIn)) hash.update(file).update(readFileSync(join(ROOT, file)));
  const path = join(ROOT, stamp);
  const digest = hash.digest("hex");
  if (existsSync(path) && readFileSync(path, "utf8") === digest) return;
  make();
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, digest);
}
