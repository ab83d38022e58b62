import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";
import { tokenHash } from "@/lib/use-cases/audit-log/tokens";
import { acceptPassword } from "@/lib/use-cases/sign-in/new-password";
import { passwordsOff } from "@/lib/use-cases/sign-in/password-switch";
import { newStaffRow } from "./add-staff";
import { readSetupLink } from "./setup-link";

interface Setup {
  token: string;
  email: string;
  password: string;
}

/** Returns the email to sign in with. */
export async function completeSetup(
  adapters: Adapters,
  ip: string | null,
  { token, email, password }: Setup,
): Promise<Result<string>> {
  const { db, auditLog } = adapters;
  const usedUp = fail(problemFor("setup_link_spent"));
  // Also checked before the slow hash, so that a stranger cannot keep the server busy.
  const seen = await readSetupLink(db, token);
  if (!seen) return usedUp;
  const hash = await acceptPassword(password, seen.staff?.email ?? email);
  if (!hash.ok) return hash;

  return auditLog.write(async (trx, append) => {
    const link = await readSetupLink(trx, token);
    if (!link) return usedUp;
    if (await passwordsOff(adapters, trx)) return fail(problemFor("passwords_off"));
    await trx.deleteFrom("setup_links").where("hash", "=", tokenHash(token)).execute();
    if (link.staff)
      await trx.updateTable("staff").set({ password_hash: hash.value }).where("id", "=", link.staff.id).execute();
    else
      await trx
        .insertInto("staff")
        .values(newStaffRow(email, "admin", hash.value))
        .execute();
    const member = link.staff?.email ?? email;
    append({
      by: { email: member, ip },
      action: "staff.set_up",
      outcome: "ok",
      detail: { member, role: link.staff ? undefined : "admin" },
    });
    return ok(member);
  });
}
