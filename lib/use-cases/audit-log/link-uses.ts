import { sql } from "kysely";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { detailOf } from "@/lib/domain/audit-log/detail";
import { type EventRow, linkTypeOf } from "@/lib/domain/audit-log/event";
import { describeUse, type Use } from "@/lib/domain/status/use";
import type { Adapters } from "@/lib/use-cases/context";
import { settledEvents } from "./settled-events";

/**
 * Describes, by `seq`, the uses of these events' links that the database connection has seen. It reads only the store.
 */
export async function usesOf({ db }: Adapters, events: EventRow[]): Promise<Record<number, string>> {
  const ids = events.filter(({ action }) => linkTypeOf(action)).map(({ seq }) => seq);
  if (ids.length === 0) return {};
  const links = await db.selectFrom("links").select(["id", "used", "created_at"]).where("id", "in", ids).execute();
  return Object.fromEntries(
    links.flatMap(({ id, used, created_at }) => (used ? [[id, describeUse(JSON.parse(used) as Use, created_at)]] : [])),
  );
}

/** The ids of those links that the mail server has accepted a message for. */
export async function mailedAmong({ db }: Adapters, links: LinkRow[]): Promise<Set<number>> {
  if (links.length === 0) return new Set();
  const sends = await settledEvents(db)
    .select("detail")
    .where("account_id", "in", [...new Set(links.map(({ account_id }) => account_id))])
    .where("seq", ">", Math.min(...links.map(({ id }) => id)))
    // The expression keeps the query planner from choosing the broad index over the account's index.
    .where(sql`(action || ' ' || outcome)`, "=", "link.send ok")
    .execute();
  return new Set(sends.map((send) => Number(detailOf(send).link)));
}
