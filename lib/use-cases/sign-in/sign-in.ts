import type { EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";
import { logRefusal, refusalOf } from "@/lib/use-cases/audit-log/audited";
import { useUpCode, WRONG_CODE } from "./authenticator";
import { passwordMatches } from "./password";
import { passwordsOff } from "./password-switch";
import { openSession } from "./sessions";
import { type Attempt, countGuess, forgiveCodes, forgiveGuess } from "./throttle";

export interface PasswordAttempt extends Attempt {
  password: string;
  code?: string;
}

/** Returns the id of a new session. */
export async function signInWithPassword(adapters: Adapters, attempt: PasswordAttempt): Promise<Result<string>> {
  const { db, auditLog } = adapters;

  const throttled = await countGuess(adapters, attempt, "password");
  if (throttled) return fail(throttled);

  const member = db.selectFrom("staff").selectAll().where("email", "=", attempt.email);
  const staff = await member.executeTakeFirst();
  // An unknown email is not logged, because it may be a password that was typed in the wrong field.
  const event: EventFacts = {
    by: { email: staff?.email ?? null, ip: attempt.ip },
    action: "staff.sign_in",
    detail: { method: "password" },
  };
  if (await passwordsOff(adapters, db)) return logRefusal(adapters, event, problemFor("passwords_off"));
  const matches = await passwordMatches(attempt.password, staff?.password_hash);
  if (!staff || !matches || staff.disabled_at !== null)
    return logRefusal(adapters, event, problemFor("wrong_credentials", "signing in"));

  const { code = "" } = attempt;
  const codesThrottled = staff.totp_secret && code ? await countGuess(adapters, attempt, "code") : null;
  return auditLog.write(async (trx, append) => {
    function refused(problem: Problem): Result<never> {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    // The member may have been reset, enrolled or disabled while the hash was being computed.
    const [now] = (await trx.executeQuery(member)).rows;
    const changed = now?.password_hash !== staff.password_hash || now.totp_secret !== staff.totp_secret;
    if (changed || now.disabled_at !== null) return refused(problemFor("wrong_credentials", "signing in"));
    await forgiveGuess(adapters, trx, attempt);
    if (codesThrottled) return fail(codesThrottled);
    // This is logged: if no sign-in follows, it is the only sign of a stolen password.
    if (staff.totp_secret && !code) return refused(problemFor("code_needed"));

    const factor = staff.totp_secret ? await useUpCode(adapters, trx, staff, code) : undefined;
    if (factor === null) return refused(WRONG_CODE);
    await forgiveCodes(adapters, trx, staff.email);
    append({ ...event, outcome: "ok", detail: { method: "password", factor } });
    return ok(await openSession(trx, staff.id, "password"));
  });
}
