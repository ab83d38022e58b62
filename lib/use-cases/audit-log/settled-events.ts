import { type SelectQueryBuilder, sql } from "kysely";
import type { Db, Tables } from "@/lib/adapters/store/schema/tables";

/**
 * Start every filtered query on the audit log here. Its indexes leave intents out, and are used only by a query with
 * exactly this condition.
 */
export function settledEvents(db: Db): SelectQueryBuilder<Tables, "events", object> {
  return db.selectFrom("events").where("outcome", "<>", sql.lit("intent" as const));
}
