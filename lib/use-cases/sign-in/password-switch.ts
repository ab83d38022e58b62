import type { Db } from "@/lib/adapters/store/schema/tables";
import { readSetting, writeSetting } from "@/lib/adapters/store/settings";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { refusalOf } from "@/lib/use-cases/audit-log/audited";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";

/**
 * The switch applies only while company sign-in is set up, so an operator who is locked out can remove that to get in.
 */
export async function passwordsOff(adapters: Adapters, db: Db): Promise<boolean> {
  return adapters.config.oidc !== undefined && (await readSetting(db, "passwords_off")) === "true";
}

/** `wasOn` is what the page showed. */
export function switchPasswords(
  context: Context,
  { on, wasOn }: { on: boolean; wasOn?: boolean },
): Promise<Result<null>> {
  const { actor } = context;
  const event = { by: actor, action: "staff.passwords", detail: { passwords: on ? "on" : "off" } } as const;
  return context.auditLog.write(async (trx, append) => {
    const problem =
      (await lostAuthorization(trx, actor, "staff.manage")) ??
      (wasOn === (await passwordsOff(context, trx)) ? problemFor("passwords_stale") : null);
    if (problem) {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    if (!on) {
      const proven = await trx
        .selectFrom("sessions")
        .select("hash")
        .where("staff_id", "=", actor.id)
        .where("method", "=", "oidc")
        .executeTakeFirst();
      if (!proven || !context.config.oidc) {
        append(refusalOf(event, problemFor("company_unproven")));
        return fail(problemFor("company_unproven"));
      }
      await trx.deleteFrom("sessions").where("method", "=", "password").execute();
    }
    await writeSetting(trx, "passwords_off", String(!on));
    append({ ...event, outcome: "ok" });
    return ok(null);
  });
}
