import { randomUUID } from "node:crypto";
import type { StaffRow } from "@/lib/adapters/store/schema/tables";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { type Role, storedProjects } from "@/lib/domain/staff/roles";
import type { Context } from "@/lib/use-cases/context";
import { approvingDetail } from "@/lib/use-cases/projects/approving-projects";
import { refusalOf } from "@/lib/use-cases/audit-log/audited";
import { type ActorWithSession, lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { acceptPassword } from "@/lib/use-cases/sign-in/new-password";
import { passwordsOff } from "@/lib/use-cases/sign-in/password-switch";
import { issueSetupLink } from "./setup-link";

export interface NewStaff {
  email: string;
  role: Role;
  projects?: string[] | null;
  password?: string;
}

export function newStaffRow(email: string, role: Role, passwordHash: string | null): StaffRow {
  return {
    id: randomUUID(),
    email,
    role,
    projects: null,
    password_hash: passwordHash,
    totp_secret: null,
    totp_last_step: 0,
    oidc_issuer: null,
    oidc_subject: null,
    disabled_at: null,
    created_at: Date.now(),
    last_sign_in_at: null,
  };
}

export async function addStaff(
  context: Context<ActorWithSession>,
  { email, role, projects, password }: NewStaff,
): Promise<Result<{ setupLink: string | null }>> {
  const { actor: by } = context;
  const hash = password === undefined ? ok(null) : await acceptPassword(password, email);
  if (!hash.ok) return hash;
  return context.auditLog.write(async (trx, append) => {
    const lost = await lostAuthorization(trx, by, "staff.manage");
    if (lost) {
      append(refusalOf({ by, action: "staff.add", detail: { member: email, role } }, lost));
      return fail(lost);
    }
    if (await trx.selectFrom("staff").select("id").where("email", "=", email).executeTakeFirst()) {
      return fail({ ...problemFor("staff_exists", email), field: "email" });
    }
    const row = { ...newStaffRow(email, role, hash.value), projects: storedProjects(role, projects) };
    await trx.insertInto("staff").values(row).execute();
    append({
      by,
      action: "staff.add",
      outcome: "ok",
      detail: { member: email, role, projects: row.projects ?? "all", ...(await approvingDetail(trx)) },
    });
    return ok({
      setupLink:
        hash.value || (await passwordsOff(context, trx)) ? null : await issueSetupLink(context, trx, row.id, by.email),
    });
  });
}
