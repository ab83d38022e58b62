import { type SelectQueryBuilder, sql } from "kysely";
import type { Db, Tables } from "@/lib/adapters/store/schema/tables";

/** Start here to filter the record: its indexes hold no intents, and serve only a query that says so in these words. */
export function settledEvents(db: Db): SelectQueryBuilder<Tables, "events", object> {
  return db.selectFrom("events").where("outcome", "<>", sql.lit("intent" as const));
}
