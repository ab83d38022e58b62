import { type SelectQueryBuilder, sql } from "kysely";
import type { Tables } from "@/lib/adapters/store/schema/tables";
import { isLinkChoice } from "@/lib/domain/link/types";
import type { EventRow } from "@/lib/domain/audit-log/event";
import type { Filters } from "@/lib/domain/audit-log/filters";
import { UUID } from "@/lib/domain/text/fields";
import { DAY } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { findEvents, newestFirst } from "./find-events";
import { changesTo } from "./stored-links";

type Events = SelectQueryBuilder<Tables, "events", EventRow>;

const NO_END = Number.MAX_SAFE_INTEGER;

/** Times never decrease along the chain, so one look-up finds the first event of a date. */
async function firstSeqFrom(adapters: Adapters, time: number): Promise<number> {
  const first = await adapters.db
    .selectFrom("events")
    .select("seq")
    .where("at", ">=", time)
    .orderBy("at")
    .orderBy("seq")
    .limit(1)
    .executeTakeFirst();
  return first?.seq ?? NO_END;
}

/**
 * A column that is not `indexed` is hidden from the query planner, which would choose a broad index over a narrow one.
 */
function whereEqual(query: Events, values: Record<string, string | undefined>, indexed: boolean): Events {
  return Object.entries(values).reduce(
    (narrowed, [column, value]) =>
      value === undefined
        ? narrowed
        : narrowed.where(indexed ? sql.ref(column) : sql`(${sql.ref(column)} || '')`, "=", value),
    query,
  );
}

async function among(
  { db }: Adapters,
  query: Events,
  seqs: number[],
  outcome: string | undefined,
): Promise<EventRow[]> {
  const open = await db.selectFrom("open_intents").select("seq").where("seq", "in", seqs).execute();
  return (await query.where("seq", "in", seqs).execute())
    .map((row): EventRow => (open.some(({ seq }) => seq === row.seq) ? { ...row, outcome: "unknown" } : row))
    .filter((row) => row.outcome !== "intent" && (!outcome || row.outcome === outcome));
}

/**
 * Returns one row for each action, newest first: its outcome, or its intent as "unknown" if no outcome was logged. A
 * filter by email also finds changes to that email. `projects` limits the rows to those projects; null shows
 * everything.
 */
export async function queryEvents(
  adapters: Adapters,
  filters: Filters,
  projects: string[] | null,
  limit: number,
): Promise<EventRow[]> {
  const { db } = adapters;
  const { q, staff, account, type, outcome, from, to, before = NO_END } = filters;
  const start = from ? await firstSeqFrom(adapters, Date.parse(from)) : 0;
  const end = Math.min(before, to ? await firstSeqFrom(adapters, Date.parse(to) + DAY) : NO_END);
  const broad = { staff, action: isLinkChoice(type) ? `link.${type}` : type };
  const narrow = { [UUID.test(account ?? "") ? "account_id" : "account_email"]: account };

  let all: Events = db.selectFrom("events").selectAll();
  if (projects) all = all.where("project", "in", projects);
  if (q) {
    const found = await findEvents(adapters, {
      search: q,
      range: [start, end],
      limit,
      rowsOf: (seqs) => among(adapters, whereEqual(all, { ...broad, ...narrow }, false), seqs, outcome),
    });
    const byId = UUID.test(q) && !account ? { ...filters, q: undefined, account: q.toLowerCase() } : undefined;
    const ofAccount = byId ? await queryEvents(adapters, byId, projects, limit) : [];
    return newestFirst([...found, ...ofAccount], ({ seq }) => seq, limit);
  }

  let range = all.orderBy("seq", "desc").limit(limit);
  if (start > 0) range = range.where("seq", ">=", start);
  if (end < NO_END) range = range.where("seq", "<", end);

  const ended = whereEqual(
    whereEqual(range.where("outcome", "<>", sql.lit("intent" as const)), narrow, true),
    { ...broad, outcome },
    !account,
  );
  const open = whereEqual(
    range.where("seq", "in", db.selectFrom("open_intents").select("seq")),
    { ...broad, ...narrow },
    false,
  );
  const unknown = !outcome || outcome === "unknown" ? await open.execute() : [];
  const changes = account
    ? await whereEqual(range.where("seq", "in", changesTo(adapters, account)), { ...broad, outcome }, false).execute()
    : [];
  const rows = [
    ...(await ended.execute()),
    ...changes,
    ...unknown.map((row): EventRow => ({ ...row, outcome: "unknown" })),
  ];
  return newestFirst(rows, ({ seq }) => seq, limit);
}
