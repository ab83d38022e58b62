import { Secret, TOTP } from "otpauth";
import { renderSVG } from "uqr";
import type { Db, StaffRow } from "@/lib/adapters/store/schema/tables";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Enrolment } from "@/lib/domain/staff/member";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { endSessionsOf } from "./sessions";

const RECOVERY_CODES = 10;

export const WRONG_CODE = { ...problemFor("wrong_code"), field: "code" };

const bare = (code: string): string => code.replace(/[\s-]/g, "").toUpperCase();
const recoveryHash = (adapters: Adapters, staffId: string, code: string): string =>
  adapters.dataKey.sign("recovery code", `${staffId} ${bare(code)}`);

/** The time step that a code belongs to, allowing one step of drift. */
function stepOf(secret: string | null, code: string): number | null {
  if (!secret || !/^\d{6}$/.test(bare(code))) return null;
  const totp = new TOTP({ secret });
  const timestamp = Date.now();
  const drift = totp.validate({ token: bare(code), timestamp, window: 1 });
  return drift === null ? null : totp.counter({ timestamp }) + drift;
}

export function beginEnrolment(context: Context): Enrolment {
  const { id, email } = context.actor;
  const secret = new Secret({ size: 20 }).base32;
  const svg = renderSVG(new TOTP({ issuer: "Linkdesk", label: email, secret }).toString(), { border: 3 });
  return {
    secret,
    qrImage: `data:image/svg+xml;base64,${btoa(svg)}`,
    sealed: context.dataKey.encrypt("enrolment", id, secret),
  };
}

/** Returns the recovery codes, which are shown only once. */
export async function enrolAuthenticator(
  context: Context,
  input: { enrolment: string; code: string },
  sessionId: string | undefined,
): Promise<Result<string[]>> {
  const { actor } = context;
  const { dataKey, auditLog } = context;
  const secret = dataKey.decrypt("enrolment", actor.id, input.enrolment);
  const step = stepOf(secret, input.code);
  if (!secret || step === null) return fail(WRONG_CODE);
  const codes = Array.from({ length: RECOVERY_CODES }, () =>
    new Secret({ size: 15 }).base32.toLowerCase().replace(/.{6}(?=.)/g, "$&-"),
  );

  return auditLog.write(async (trx, append) => {
    const lost = await lostAuthorization(trx, { ...actor, sessionId }, "self");
    if (lost) return fail(lost);
    const values = { totp_secret: dataKey.encrypt("totp", actor.id, secret), totp_last_step: step };
    const enrolled = await trx
      .updateTable("staff")
      .set(values)
      .where("id", "=", actor.id)
      .where("totp_secret", "is", null)
      .returning("id")
      .executeTakeFirst();
    if (!enrolled) return fail(problemFor("already_enrolled"));
    await trx
      .insertInto("recovery_codes")
      .values(codes.map((code) => ({ staff_id: actor.id, hash: recoveryHash(context, actor.id, code) })))
      .execute();
    // Any other session was opened by the password alone.
    await endSessionsOf(trx, actor.id, sessionId);
    append({ by: actor, action: "staff.enrol", outcome: "ok" });
    return ok(codes);
  });
}

/** Uses up an authenticator code or a recovery code, and says which it was. None is accepted twice. */
export async function useUpCode(
  adapters: Adapters,
  trx: Db,
  { id, totp_secret }: StaffRow,
  code: string,
): Promise<"authenticator" | "recovery code" | null> {
  const step = stepOf(adapters.dataKey.decrypt("totp", id, totp_secret ?? ""), code);
  if (step !== null) {
    const moved = await trx
      .updateTable("staff")
      .set({ totp_last_step: step })
      .where("id", "=", id)
      .where("totp_last_step", "<", step)
      .returning("id")
      .executeTakeFirst();
    return moved ? "authenticator" : null;
  }
  return (await trx
    .deleteFrom("recovery_codes")
    .where("hash", "=", recoveryHash(adapters, id, code))
    .returning("hash")
    .executeTakeFirst())
    ? "recovery code"
    : null;
}
