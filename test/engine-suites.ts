import { describe, test } from "vitest";
import { HAS_POSTGRES, NO_POSTGRES } from "./postgres";

/** `npm run test:postgres` runs the suites with this tag, in every test file that imports this one. */
export function describeOnPostgres(title, body) {
  // Vitest runs the body of a skipped suite too, and most bodies open their store at once.
  describe(title, { tags: ["postgres"] }, HAS_POSTGRES ? body : () => test.skip(NO_POSTGRES));
}

/** Runs `body(engine)` as a suite for each engine, whose name replaces %s in the title. */
export function describeEachEngine(title, body) {
  describe(title.replace("%s", "sqlite"), () => body("sqlite"));
  describeOnPostgres(title.replace("%s", "postgres"), () => body("postgres"));
}
