import type { Db } from "@/lib/adapters/store/schema/tables";
import type { HandedOut } from "@/lib/domain/staff/handed-out-words";
import { lastAdmissions } from "@/lib/use-cases/audit-log/staff-events";

/** Ends the set-up links that `email` was shown, and those that nobody is known to have been shown. */
export async function endHandedOut(trx: Db, email: string): Promise<HandedOut> {
  const admissions = await lastAdmissions(trx);
  const links = await trx
    .selectFrom("setup_links")
    .innerJoin("staff", "staff.id", "setup_links.staff_id")
    .select(["hash", "issued_by", "expires_at", "email"])
    .orderBy("email")
    .execute();
  const theirs = links.filter((link) => (link.issued_by ?? admissions.get(link.email)?.staff ?? email) === email);
  for (const { hash } of theirs) await trx.deleteFrom("setup_links").where("hash", "=", hash).execute();

  const active = await trx.selectFrom("staff").selectAll().where("disabled_at", "is", null).orderBy("email").execute();
  return {
    linksEnded: theirs.filter((link) => link.expires_at > Date.now() && link.email !== email).map((link) => link.email),
    letIn: active
      .filter((row) => row.email !== email && admissions.get(row.email)?.staff === email)
      .filter((row) => row.password_hash !== null || row.oidc_subject !== null)
      .map((row) => row.email),
  };
}
