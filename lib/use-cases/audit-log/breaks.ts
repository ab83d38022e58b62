import { verifyChain } from "@/lib/adapters/chain/verify";
import { readSetting, takeTurn, writeSetting } from "@/lib/adapters/store/settings";
import { type Break, DESK } from "@/lib/domain/audit-log/event";
import { DAY, moment } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { settledEvents } from "./settled-events";

export async function latestBreak(adapters: Adapters): Promise<Break | undefined> {
  const event = await settledEvents(adapters.db)
    .select(["at", "reason"])
    .where("action", "=", "record.break")
    .orderBy("seq", "desc")
    .limit(1)
    .executeTakeFirst();
  return (
    event && {
      message: `The audit log failed its integrity check at ${moment(event.at)}. ${event.reason}. Run linkdesk audit verify, and compare the audit log with the copy in your server logs. Then check who can write to the store.`,
      recent: Date.now() - event.at < 7 * DAY,
    }
  );
}

/** When the daily verification last passed. Undefined before the first one, and once a break has been found. */
export async function lastFoundIntact(adapters: Adapters): Promise<number | undefined> {
  const at = await readSetting(adapters.db, "audit_log_intact_at");
  return at === undefined || (await latestBreak(adapters)) ? undefined : Number(at);
}

/**
 * Every write checks the chain's head. Once a day, one instance also verifies the whole chain, until a break is logged.
 */
export async function watchAuditLog(adapters: Adapters): Promise<void> {
  const { db, dataKey, auditLog } = adapters;
  await auditLog.write(() => undefined);
  if ((await latestBreak(adapters)) || !(await takeTurn(db, "record_verified", DAY))) return;
  const verified = await verifyChain(db, dataKey);
  if (verified.ok) return writeSetting(db, "audit_log_intact_at", String(Date.now()));
  const reason = verified.problem.message.split(". ")[0]?.replace(/\.$/, "");
  if (reason) await auditLog.add({ by: DESK, action: "record.break", outcome: "failed", reason });
}
