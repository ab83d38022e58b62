import { setTimeout as sleep } from "node:timers/promises";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { LINK_CHOICES } from "@/lib/domain/link/types";
import { MINUTE } from "@/lib/domain/text/time";

const WAIT_MS = 10_000;
/** An older intent without an outcome was cut short by a crash, and its link was never shown. */
const LONGEST_LINK_MS = 2 * MINUTE;

/**
 * Waits for the links that Supabase is generating for `makers` right now, which have no row to revoke yet.
 * Returns the emails of those that did not finish in time.
 */
export async function awaitLinksUnderWay(db: Db, makers: string[]): Promise<string[]> {
  const began = Date.now();
  const actions = LINK_CHOICES.map((type) => `link.${type}`);
  const underWay = db
    .selectFrom("events")
    .select("account_email")
    .where("seq", "in", db.selectFrom("open_intents").select("seq"))
    .where("staff", "in", makers)
    .where("action", "in", actions)
    .where("at", ">", began - LONGEST_LINK_MS)
    // Later intents are ignored. A token that was kept goes on generating links, and the wait would never end.
    .where("at", "<=", began);
  for (;;) {
    const left = await underWay.execute();
    if (left.length === 0 || Date.now() - began > WAIT_MS) return left.map((event) => event.account_email ?? "");
    await sleep(100);
  }
}
