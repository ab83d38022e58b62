import type { StaffRow } from "@/lib/adapters/store/schema/tables";
import type { Member } from "@/lib/domain/staff/member";
import { projectsOf } from "@/lib/domain/staff/roles";
import type { Adapters } from "@/lib/use-cases/context";
import { memberVersion } from "./member-version";

async function toMember(adapters: Adapters, row: StaffRow): Promise<Member> {
  return {
    email: row.email,
    role: row.role,
    projects: projectsOf(row),
    disabled: row.disabled_at !== null,
    password: row.password_hash !== null,
    authenticator: row.totp_secret !== null,
    company: row.oidc_subject !== null,
    lastSignInAt: row.last_sign_in_at,
    basis: await memberVersion(adapters.db, row),
  };
}

export async function listStaff(adapters: Adapters): Promise<Member[]> {
  const rows = await adapters.db.selectFrom("staff").selectAll().orderBy("email").execute();
  return Promise.all(rows.map((row) => toMember(adapters, row)));
}

export async function findMember(adapters: Adapters, email: string): Promise<Member | undefined> {
  const row = await adapters.db.selectFrom("staff").selectAll().where("email", "=", email).executeTakeFirst();
  return row && toMember(adapters, row);
}
