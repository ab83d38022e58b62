import { ok, refuse, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import { readSetting, writeSetting } from "@/lib/store/settings";
import type { Db } from "@/lib/store/tables";
import type { Actor } from "./roles";

/** Counts only while company sign-in is set up: removing that is the operator's way back in. */
export async function passwordsOff(db: Db): Promise<boolean> {
  return runtime().config.oidc !== undefined && (await readSetting(db, "passwords_off")) === "true";
}

export function switchPasswords(actor: Actor, { on }: { on: boolean }): Promise<Result<null>> {
  return runtime().trail.write(async (trx, append) => {
    if (!on) {
      const proven = await trx
        .selectFrom("sessions")
        .select("hash")
        .where("staff_id", "=", actor.id)
        .where("method", "=", "oidc")
        .executeTakeFirst();
      if (!proven)
        return refuse(
          "company_unproven",
          "Sign in with your company account first, so that you cannot lock yourself out.",
        );
      await trx.deleteFrom("sessions").where("method", "=", "password").execute();
    }
    await writeSetting(trx, "passwords_off", String(!on));
    append({ by: actor, action: "staff.passwords", outcome: "ok", detail: { passwords: on ? "on" : "off" } });
    return ok(null);
  });
}
