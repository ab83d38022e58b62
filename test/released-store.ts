import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { ROOT } from "./command";
import { query } from "./postgres";

export const FIXTURES = join(ROOT, "test/fixtures");

/** As commit 60bbefc gave it for the project in `store-9.sql`. It sets passwords, and leads to a confirm route. */
export const PAGE_9 = readFileSync(join(FIXTURES, "continue-9.html.txt"), "utf8");

/** Puts a store that a release filled into a data folder, or into a Postgres database, and gives what is known of it. */
export async function fillRelease(name, place) {
  const dump = readFileSync(join(FIXTURES, name), "utf8");
  if (name.includes("postgres")) await query(place, dump);
  else {
    const file = new Database(join(place, "linkdesk.sqlite"));
    file.exec(`pragma foreign_keys = off; ${dump}`);
    file.close();
  }
  return JSON.parse(readFileSync(join(FIXTURES, name.replace(".sql", ".json")), "utf8"));
}
