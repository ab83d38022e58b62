import { runtime } from "@/lib/runtime/current";
import { projectsOf, type Role } from "./roles";

/** A staff member without their credentials. */
export interface Member {
  email: string;
  role: Role;
  projects: string[] | null;
  disabled: boolean;
  password: boolean;
  authenticator: boolean;
  company: boolean;
  lastSignInAt: number | null;
}

export async function listStaff(): Promise<Member[]> {
  const rows = await runtime().db.selectFrom("staff").selectAll().orderBy("email").execute();
  return rows.map((row) => ({
    email: row.email,
    role: row.role,
    projects: projectsOf(row),
    disabled: row.disabled_at !== null,
    password: row.password_hash !== null,
    authenticator: row.totp_secret !== null,
    company: row.oidc_subject !== null,
    lastSignInAt: row.last_sign_in_at,
  }));
}

export async function findMember(email: string): Promise<Member | undefined> {
  return (await listStaff()).find((member) => member.email === email);
}
