import { ok, refuse, type Result } from "@/lib/result";
import type { DataKey } from "@/lib/store/data-key";
import type { Db } from "@/lib/store/tables";
import { chainValue, type Head, sealedHead } from "./chain";

const BATCH = 1000;

const broken = (seq: number, what: string): Result<never> =>
  refuse("chain_broken", `Event ${seq} ${what}. The events before it are intact.`);

/** One statement, so that all three belong to the same moment while the desk keeps writing. */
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
    .execute();
  return { head: rows[0], last: rows[0]?.last ?? 0, open: new Set(rows.flatMap(({ open }) => open ?? [])) };
}

/** Walks the chain in batches, and names the first event that was changed, removed or reordered. */
export async function verifyChain(db: Db, key: DataKey): Promise<Result<{ events: number; chain: string }>> {
  const { head, last, open } = await readEnd(db);
  if (!head) return refuse("chain_broken", "The record of the chain's end was removed.");
  const unanswered = new Set<number>();
  let [seq, chain] = [0, ""];
  while (seq < last) {
    const after = seq === 0 ? Number.MIN_SAFE_INTEGER : seq;
    const batch = await db
      .selectFrom("events")
      .selectAll()
      .where("seq", ">", after)
      .where("seq", "<=", last)
      .orderBy("seq")
      .limit(BATCH)
      .execute();
    if (batch.length === 0) return broken(seq + 1, "was removed");
    for (const event of batch) {
      if (event.seq <= seq) return broken(event.seq, "was added by someone else");
      if (event.seq !== ++seq) return broken(seq, "was removed, or moved");
      chain = chainValue(key, chain, event);
      if (event.chain !== chain) return broken(seq, "was changed, or is out of order");
      if (event.outcome === "intent") unanswered.add(seq);
      if (event.intent !== null) unanswered.delete(event.intent);
    }
    // libsql frees a batch's native memory only between turns of the event loop.
    await new Promise(setImmediate);
  }
  if (head.seq > seq) return broken(seq + 1, "was removed, with any after it");
  if (head.seq < seq || head.chain !== chain || head.seal !== sealedHead(key, head).seal)
    return broken(seq + 1, "may have been removed: the record of the chain's end was changed");
  const hidden = [...unanswered].find((intent) => !open.has(intent));
  return hidden === undefined
    ? ok({ events: seq, chain })
    : broken(hidden, "was hidden from History: it is an intent without an outcome");
}
