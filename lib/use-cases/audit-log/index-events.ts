import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import type { Db, Tables } from "@/lib/adapters/store/schema/tables";
import { detailOf } from "@/lib/domain/audit-log/detail";
import { type EventRow, linkTypeOf } from "@/lib/domain/audit-log/event";
import { TERMS_VERSION, termsOf } from "@/lib/domain/audit-log/terms";
import { DAY } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";

type Tally = Tables["event_tallies"];
type Head = Tables["index_head"];

const EVENTS_A_TURN = 1000;
const PAUSE_MS = 15;
const INSERT_SIZES = [512, 64, 8, 1];

function talliesOf(events: EventRow[]): Tally[] {
  const tallies = new Map<string, Tally>();
  for (const event of events) {
    const { at, action, outcome, project, staff } = event;
    if (!linkTypeOf(action) || !["ok", "refused", "withheld"].includes(outcome)) continue;
    const [kind, name] = outcome === "ok" ? (["link", staff] as const) : (["stop", detailOf(event).cause] as const);
    const row = { day: Math.floor(at / DAY), project: project ?? "", kind, name: name ?? "" };
    const key = JSON.stringify(row);
    tallies.set(key, { ...row, total: (tallies.get(key)?.total ?? 0) + 1 });
  }
  return [...tallies.values()];
}

async function add(trx: Db, events: EventRow[], after: number): Promise<void> {
  const intents = await trx.selectFrom("open_intents").select("seq").where("seq", ">", after).execute();
  const open = new Set(intents.map(({ seq }) => seq));
  const terms = events
    .filter(({ outcome, seq }) => outcome !== "intent" || open.has(seq))
    .flatMap((event) => termsOf(event).map((term) => ({ term, seq: event.seq })));
  // Insert in a few fixed sizes. SQLite keeps every distinct statement prepared, and long ones take a lot of memory.
  for (const size of INSERT_SIZES)
    while (terms.length >= size) await trx.insertInto("event_terms").values(terms.splice(0, size)).execute();

  const tallies = talliesOf(events);
  if (tallies.length === 0) return;
  await trx
    .insertInto("event_tallies")
    .values(tallies)
    .onConflict((conflict) =>
      conflict
        .columns(["day", "project", "kind", "name"])
        .doUpdateSet({ total: sql`event_tallies.total + excluded.total` }),
    )
    .execute();
}

/** False if the rules for terms have changed, or if the audit log was truncated and has grown again. */
async function stillFits(trx: Db, { seq, chain, version }: Head): Promise<boolean> {
  const event = await trx.selectFrom("events").select("chain").where("seq", "=", seq).executeTakeFirst();
  return version === TERMS_VERSION && (event?.chain ?? "") === chain;
}

async function takeTurn(trx: Db): Promise<void> {
  // Writing the head first makes instances take turns.
  const head = await trx.updateTable("index_head").set({ id: 1 }).returningAll().executeTakeFirstOrThrow();
  const after = (await stillFits(trx, head)) ? head.seq : 0;
  if (after === 0) for (const table of ["event_terms", "event_tallies"] as const) await trx.deleteFrom(table).execute();
  const events = await trx
    .selectFrom("events")
    .selectAll()
    .where("seq", ">", after)
    .orderBy("seq")
    .limit(EVENTS_A_TURN)
    .execute();
  await add(trx, events, after);
  const { seq, chain } = events.at(-1) ?? (after === 0 ? { seq: 0, chain: "" } : head);
  await trx.updateTable("index_head").set({ seq, chain, version: TERMS_VERSION }).execute();
}

/** Brings the search terms and the daily tallies up to the events that exist now. False if stopped before that. */
export async function indexEvents({ db }: Adapters, signal?: AbortSignal): Promise<boolean> {
  const newest = await db.selectFrom("events").select("seq").orderBy("seq", "desc").limit(1).executeTakeFirst();
  for (let turn = 0; !signal?.aborted; turn++) {
    const head = await db.selectFrom("index_head").selectAll().executeTakeFirstOrThrow();
    if (head.seq >= (newest?.seq ?? 0) && (await stillFits(db, head))) return true;
    // SQLite has one writer at a time, and other requests and processes must get their turn.
    if (turn > 0) await sleep(PAUSE_MS);
    await db.transaction().execute(takeTurn);
  }
  return false;
}
