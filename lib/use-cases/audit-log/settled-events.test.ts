import { CompiledQuery } from "kysely";
import { expect, test } from "vitest";
import { haltOf } from "@/lib/use-cases/bulk/halt-run";
import { openDesk } from "@/test/desk";
import { latestBreak } from "./breaks";
import { mailedAmong } from "./link-uses";
import { lastAdmissions, lastShutOut } from "./staff-events";

const desk = await openDesk();

/** SQLite's plans for the queries that `read` makes on the audit log. */
async function plansOf(read) {
  const queries = [];
  const listener = {
    transformQuery: ({ node, queryId }) => (queries.push(desk.db.getExecutor().compileQuery(node, queryId)), node),
    transformResult: async ({ result }) => ({ ...result, rows: [{ halted: "paused", at: 0 }] }),
  };
  await read(desk.db.withPlugin(listener));
  const plans = [];
  for (const { sql, parameters } of queries.filter(({ sql }) => sql.includes('from "events"')))
    plans.push((await desk.db.executeQuery(CompiledQuery.raw(`explain query plan ${sql}`, parameters))).rows[0].detail);
  return plans;
}

test.each([
  [
    "a link's mails",
    "account_id",
    (db) =>
      mailedAmong(
        { db },
        [1, 2].map((id) => ({ id, account_id: `a${id}` })),
      ),
  ],
  ["who was shut out", "action", (db) => lastShutOut(db, "qa@example.com")],
  ["who let staff in", "action", (db) => lastAdmissions(db)],
  ["who halted a run", "action", (db) => haltOf(db, "run")],
  ["the latest break", "action", (db) => latestBreak({ db })],
])("%s is found by the index on %s, without reading the whole audit log", async (_, column, read) => {
  expect(await plansOf(read)).toEqual([expect.stringContaining(`USING INDEX events_${column}`)]);
});
