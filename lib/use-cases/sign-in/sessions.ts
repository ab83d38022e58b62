import type { Db, StaffRow, Tables } from "@/lib/adapters/store/schema/tables";
import { MINUTE } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { newToken, tokenHash } from "@/lib/use-cases/audit-log/tokens";
import { passwordsOff } from "./password-switch";

type Method = Tables["sessions"]["method"];
export type SessionStaff = StaffRow & { method: Method };

/** Returns the session id, which only the cookie holds. */
export async function openSession(trx: Db, staffId: string, method: Method): Promise<string> {
  const id = newToken();
  const now = Date.now();
  await trx
    .insertInto("sessions")
    .values({ hash: tokenHash(id), staff_id: staffId, method, created_at: now, last_seen_at: now })
    .execute();
  await trx.updateTable("staff").set({ last_sign_in_at: now }).where("id", "=", staffId).execute();
  return id;
}

/** Reads the staff member's row each time, so that any change applies from the next request. */
export async function staffOfSession(
  adapters: Adapters,
  id: string,
  active: boolean,
): Promise<SessionStaff | undefined> {
  const { db, config, logFault } = adapters;
  const hash = tokenHash(id);
  const now = Date.now();
  const found = await db
    .selectFrom("sessions")
    .innerJoin("staff", "staff.id", "sessions.staff_id")
    .selectAll("staff")
    .select(["method", "last_seen_at"])
    .where("hash", "=", hash)
    .where("last_seen_at", ">", now - config.session.idleMs)
    .where("sessions.created_at", ">", now - config.session.lifeMs)
    .where("disabled_at", "is", null)
    .executeTakeFirst();
  // A sign-in that was under way as passwords were turned off may have left a session.
  if (found?.method === "password" && (await passwordsOff(adapters, db))) return undefined;
  if (found && active && now - found.last_seen_at > MINUTE) {
    await db.updateTable("sessions").set({ last_seen_at: now }).where("hash", "=", hash).execute().catch(logFault);
  }
  return found;
}

export async function endSession(adapters: Adapters, id: string, ip: string | null): Promise<void> {
  await adapters.auditLog.write(async (trx, append) => {
    const ended = await trx
      .deleteFrom("sessions")
      .where("hash", "=", tokenHash(id))
      .returning("staff_id")
      .executeTakeFirst();
    if (!ended) return;
    const { email } = await trx
      .selectFrom("staff")
      .select("email")
      .where("id", "=", ended.staff_id)
      .executeTakeFirstOrThrow();
    append({ by: { email, ip }, action: "staff.sign_out", outcome: "ok" });
  });
}

export async function endSessionsOf(trx: Db, staffId: string, except = ""): Promise<void> {
  await trx.deleteFrom("sessions").where("staff_id", "=", staffId).where("hash", "<>", tokenHash(except)).execute();
}
