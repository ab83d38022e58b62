import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Context } from "@/lib/use-cases/context";
import { logRefusal, refusalOf } from "@/lib/use-cases/audit-log/audited";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { acceptPassword } from "./new-password";
import { passwordMatches } from "./password";
import { endSessionsOf } from "./sessions";
import { countGuess, forgiveGuess } from "./throttle";

export async function changePassword(
  context: Context,
  input: { current: string; password: string },
  sessionId: string | undefined,
): Promise<Result<null>> {
  const { actor } = context;
  const { db, auditLog } = context;
  const hash = await acceptPassword(input.password, actor.email);
  if (!hash.ok) return hash;
  const throttled = await countGuess(context, actor, "password");
  if (throttled) return fail(throttled);

  const event = { by: actor, action: "staff.change_password" } as const;
  const { password_hash } = await db
    .selectFrom("staff")
    .select("password_hash")
    .where("id", "=", actor.id)
    .executeTakeFirstOrThrow();
  if (!(await passwordMatches(input.current, password_hash))) {
    return logRefusal(context, event, { ...problemFor("wrong_credentials", "changing password"), field: "current" });
  }
  return auditLog.write(async (trx, append) => {
    await forgiveGuess(context, trx, actor);
    const now = await trx.selectFrom("staff").select("password_hash").where("id", "=", actor.id).executeTakeFirst();
    const problem =
      now?.password_hash === password_hash
        ? await lostAuthorization(trx, { ...actor, sessionId }, "self")
        : problemFor("password_stale");
    if (problem) {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    await trx.updateTable("staff").set({ password_hash: hash.value }).where("id", "=", actor.id).execute();
    await endSessionsOf(trx, actor.id, sessionId);
    append({ ...event, outcome: "ok" });
    return ok(null);
  });
}
