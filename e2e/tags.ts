import { HAS_POSTGRES, NO_POSTGRES } from "../test/postgres";

/** The details of a test on that engine. `npm run test:postgres` chooses its tests by the tag. */
export function onEngine(engine) {
  if (engine === "sqlite") return {};
  return { tag: "@postgres", annotation: HAS_POSTGRES ? [] : { type: "skip", description: NO_POSTGRES } };
}
