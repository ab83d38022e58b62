import { recordRefusal } from "@/lib/audit/audited";
import { fail, ok, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import { passwordMatches } from "./password";
import { openSession } from "./sessions";
import { type Attempt, countGuess, forgiveGuess } from "./throttle";

export interface PasswordAttempt extends Attempt {
  password: string;
}

const WRONG = {
  code: "wrong_credentials",
  message: "That email and password do not match a staff account. Check both, or ask an admin for a reset.",
};

/** Returns the id of a new session. */
export async function signInWithPassword(attempt: PasswordAttempt): Promise<Result<string>> {
  const { db, trail } = runtime();
  const throttled = await countGuess(attempt);
  if (throttled) return fail(throttled);

  const staff = await db.selectFrom("staff").selectAll().where("email", "=", attempt.email).executeTakeFirst();
  const event = {
    by: { email: staff?.email ?? null, ip: attempt.ip },
    action: "staff.sign_in",
    detail: { method: "password" },
  } as const;
  const matches = await passwordMatches(attempt.password, staff?.password_hash);
  if (!staff || !matches || staff.disabled_at !== null) return recordRefusal(event, WRONG);

  return trail.write(async (trx, append) => {
    await forgiveGuess(trx, attempt);
    append({ ...event, outcome: "ok" });
    return ok(await openSession(trx, staff.id, "password"));
  });
}
