import { recordRefusal } from "@/lib/audit/audited";
import { fail, ok, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import { acceptPassword } from "./new-password";
import { passwordMatches } from "./password";
import type { Actor } from "./roles";
import { endSessionsOf } from "./sessions";
import { countGuess, forgiveGuess } from "./throttle";

export async function changePassword(
  actor: Actor,
  input: { current: string; password: string },
  sessionId: string | undefined,
): Promise<Result<null>> {
  const { db, trail } = runtime();
  const hash = await acceptPassword(input.password, actor.email);
  if (!hash.ok) return hash;
  const throttled = await countGuess(actor, "password");
  if (throttled) return fail(throttled);

  const event = { by: actor, action: "staff.change_password" } as const;
  const { password_hash } = await db
    .selectFrom("staff")
    .select("password_hash")
    .where("id", "=", actor.id)
    .executeTakeFirstOrThrow();
  if (!(await passwordMatches(input.current, password_hash))) {
    return recordRefusal(event, {
      code: "wrong_credentials",
      field: "current",
      message: "That is not your present password. Try again, or ask an admin for a reset.",
    });
  }
  return trail.write(async (trx, append) => {
    await trx
      .updateTable("staff")
      .set({ password_hash: hash.value })
      .where("id", "=", actor.id)
      .where("password_hash", "=", password_hash)
      .execute();
    await endSessionsOf(trx, actor.id, sessionId);
    await forgiveGuess(trx, actor);
    append({ ...event, outcome: "ok" });
    return ok(null);
  });
}
