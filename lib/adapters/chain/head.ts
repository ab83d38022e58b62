import type { DataKey } from "@/lib/adapters/store/data-key";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { type Head, sealedHead } from "./chain";

type ChainEnd = Pick<Head, "seq" | "at" | "chain">;

const NO_EVENTS: ChainEnd = { seq: 0, at: 0, chain: "" };

export function isSealed(key: DataKey, head: Head): boolean {
  return head.seal === sealedHead(key, head).seal;
}

/** Every row in these tables was written with an event, so an audit log without events has been emptied. */
export async function hasBeenUsed(db: Db): Promise<boolean> {
  for (const table of ["staff", "links", "runs", "test_accounts"] as const)
    if (await db.selectFrom(table).selectAll().limit(1).executeTakeFirst()) return true;
  return false;
}

/** A link's id is the `seq` of its event. */
export async function lastLinkId(db: Db): Promise<number> {
  return (await db.selectFrom("links").select("id").orderBy("id", "desc").limit(1).executeTakeFirst())?.id ?? 0;
}

/** One statement, since every writer waits for it. */
async function lastEvent(db: Db): Promise<ChainEnd & { linked: number | null }> {
  const linked = db.selectFrom("links").select(({ fn }) => fn.max("id").as("id"));
  const last = db
    .selectFrom("events")
    .select(["seq", "at", "chain", linked.as("linked")])
    .orderBy("seq", "desc");
  return (await last.limit(1).executeTakeFirst()) ?? { ...NO_EVENTS, linked: await lastLinkId(db) };
}

async function lockHead(trx: Db): Promise<Head | undefined> {
  // An update, to take the write lock on either engine before reading.
  const lock = trx.updateTable("chain_head").set({ id: 1 }).where("id", "=", 1).returningAll();
  const head = await lock.executeTakeFirst();
  if (head) return head;
  // A blank seal, which no check passes. Of two writers who both miss the head, the second waits here.
  await trx
    .insertInto("chain_head")
    .values({ id: 1, ...NO_EVENTS, seal: "" })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return lock.executeTakeFirst();
}

/**
 * Takes the writers' lock and says where the chain goes on. `fault` is set if the head does not fit the events: the next
 * seal would otherwise vouch for whatever someone has made of them. `seen` is the last event that this process wrote.
 */
export async function takeHead(trx: Db, key: DataKey, seen: number): Promise<{ end: ChainEnd; fault?: string }> {
  const head = await lockHead(trx);
  const { linked, ...last } = await lastEvent(trx);
  const sealed = head && isSealed(key, head) ? head : undefined;
  // The chain continues after every number that is known to be taken, so that the gap stays and no id is used twice.
  const end = { ...last, seq: Math.max(last.seq, sealed?.seq ?? 0, seen, linked ?? 0) };
  if (!sealed) return { end, fault: "The marker for the end of the audit log was changed or removed" };
  if (end.seq > last.seq) return { end, fault: `The events after ${last.seq} were removed, up to at least ${end.seq}` };
  if (sealed.seq !== last.seq || sealed.chain !== last.chain)
    return { end, fault: "The last event was not written by Linkdesk" };
  return last.seq === 0 && (await hasBeenUsed(trx)) ? { end, fault: "Every event was removed" } : { end };
}
