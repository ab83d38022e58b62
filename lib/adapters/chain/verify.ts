import type { DataKey } from "@/lib/adapters/store/data-key";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { EventRow } from "@/lib/domain/audit-log/event";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { moment } from "@/lib/domain/text/time";
import { chainValue, type Head } from "./chain";
import { hasBeenUsed, isSealed, lastLinkId } from "./head";

const BATCH = 1000;
const MAX_FINDINGS = 10;

/** One statement, so that all three belong to the same moment while Linkdesk keeps writing. */
async function readEnd(db: Db): Promise<{ head: Head | undefined; last: number; open: Set<number> }> {
  const rows = await db
    .selectFrom("chain_head")
    .leftJoin("open_intents", (join) => join.onTrue())
    .selectAll("chain_head")
    .select([
      "open_intents.seq as open",
      db
        .selectFrom("events")
        .select(({ fn }) => fn.max("seq").as("last"))
        .as("last"),
    ])
    .where("chain_head.id", "=", 1)
    .execute();
  return { head: rows[0], last: rows[0]?.last ?? 0, open: new Set(rows.flatMap(({ open }) => open ?? [])) };
}

async function* eventsUpTo(db: Db, last: number): AsyncGenerator<EventRow> {
  for (let after = Number.MIN_SAFE_INTEGER; after < last;) {
    const batch = await db
      .selectFrom("events")
      .selectAll()
      .where("seq", ">", after)
      .where("seq", "<=", last)
      .orderBy("seq")
      .limit(BATCH)
      .execute();
    yield* batch;
    after = batch.at(-1)?.seq ?? last;
    // libsql frees a batch's native memory only between turns of the event loop.
    await new Promise(setImmediate);
  }
}

function faultIn(key: DataKey, event: EventRow, before: { seq: number; chain: string }): string | undefined {
  if (event.seq <= before.seq) return `Event ${event.seq} was added by someone else.`;
  if (event.seq !== before.seq + 1) return `Event ${before.seq + 1} was removed, or moved.`;
  if (event.chain !== chainValue(key, before.chain, event))
    return `Event ${event.seq} was changed, or is out of order.`;
  if (event.action !== "record.break") return undefined;
  return `Event ${event.seq} records a break, found at ${moment(event.at)}: ${event.reason}.`;
}

/** Walks the whole chain in batches. It goes on past a break, which would otherwise hide every later one. */
export async function verifyChain(db: Db, key: DataKey): Promise<Result<{ events: number; chain: string }>> {
  // Read before the end, since Linkdesk may be writing.
  const used = await hasBeenUsed(db);
  const linked = await lastLinkId(db);
  const { head, last, open } = await readEnd(db);
  if (!head) return refuse("chain_broken", "The marker for the end of the audit log was removed.");
  const findings: string[] = [];
  const unanswered: Set<number> = new Set();
  let seq = 0;
  let chain = "";
  for await (const event of eventsUpTo(db, last)) {
    const fault = faultIn(key, event, { seq, chain });
    if (fault && findings.length < MAX_FINDINGS) findings.push(fault);
    if (event.seq > seq) ({ seq, chain } = event);
    if (event.outcome === "intent") unanswered.add(event.seq);
    if (event.intent !== null) unanswered.delete(event.intent);
  }
  if (Math.max(head.seq, linked) > seq || (seq === 0 && used))
    findings.push(`Event ${seq + 1} was removed, along with any later events.`);
  else if (head.seq < seq || head.chain !== chain || !isSealed(key, head))
    findings.push(`Event ${seq + 1} may have been removed: the marker for the end of the audit log was changed.`);
  // A removed outcome leaves its intent unanswered too.
  const hidden = findings.length > 0 ? undefined : [...unanswered].find((intent) => !open.has(intent));
  if (hidden)
    findings.push(`Event ${hidden} was hidden from History: it is an attempt whose outcome was never logged.`);

  const [first, ...more] = findings;
  if (!first) return ok({ events: seq, chain });
  return refuse("chain_broken", [`${first} The events before it are intact.`, ...more].join("\n"));
}
