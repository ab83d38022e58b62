import type { Db } from "@/lib/adapters/store/schema/tables";
import { may } from "@/lib/domain/staff/roles";
import { DAY } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { lastAdmissions } from "@/lib/use-cases/audit-log/staff-events";
import { newToken, tokenHash } from "@/lib/use-cases/audit-log/tokens";

export async function hasStaff(db: Db): Promise<boolean> {
  return (await db.selectFrom("staff").select("id").limit(1).executeTakeFirst()) !== undefined;
}

/**
 * The link works once, and for one day. Without `staffId` it creates the first admin, and only while there is no staff.
 */
export async function issueSetupLink(
  adapters: Adapters,
  db: Db,
  staffId: string | null,
  issuedBy: string | null = null,
): Promise<string> {
  const token = newToken();
  await db
    .insertInto("setup_links")
    .values({ hash: tokenHash(token), staff_id: staffId, expires_at: Date.now() + DAY, issued_by: issuedBy })
    .execute();
  return `${adapters.publicUrl}/setup?token=${token}`;
}

/** Whom a set-up link is for; `staff` is null for the first admin. */
export async function readSetupLink(
  db: Db,
  token: string,
): Promise<{ staff: { id: string; email: string } | null } | undefined> {
  const link = await db
    .selectFrom("setup_links")
    .select(["staff_id", "issued_by"])
    .where("hash", "=", tokenHash(token))
    .where("expires_at", ">", Date.now())
    .executeTakeFirst();
  if (!link) return undefined;
  if (link.staff_id === null) return (await hasStaff(db)) ? undefined : { staff: null };
  const staff = await db
    .selectFrom("staff")
    .select(["id", "email"])
    .where("id", "=", link.staff_id)
    .where("disabled_at", "is", null)
    .executeTakeFirst();
  if (!staff) return undefined;
  const shownTo = link.issued_by ?? (await lastAdmissions(db)).get(staff.email)?.staff ?? "";
  const issuer = await db.selectFrom("staff").selectAll().where("email", "=", shownTo).executeTakeFirst();
  return issuer && (!may(issuer.role, "staff.manage") || issuer.disabled_at !== null) ? undefined : { staff };
}
