import { createHash } from "node:crypto";
import type { Db, StaffRow } from "@/lib/adapters/store/schema/tables";

const digest = (facts: unknown[]): string => createHash("sha256").update(JSON.stringify(facts)).digest("base64url");

/**
 * Identifies the state of a member as an admin sees it: a digest of their access, then one of their ways to sign in.
 */
export async function memberVersion(db: Db, row: StaffRow): Promise<string> {
  const links = await db
    .selectFrom("setup_links")
    .select("hash")
    .where("staff_id", "=", row.id)
    .orderBy("hash")
    .execute();
  const access = digest([row.id, row.role, row.projects, row.disabled_at]);
  return `${access}.${digest([row.password_hash, row.totp_secret, row.oidc_subject, links])}`;
}

/** Only a reset overwrites the ways to sign in, so a member's new password does not block any other change. */
export async function isStale(db: Db, row: StaffRow, seen: string, resets: boolean): Promise<boolean> {
  const now = await memberVersion(db, row);
  return resets ? now !== seen : now.split(".")[0] !== seen.split(".")[0];
}
