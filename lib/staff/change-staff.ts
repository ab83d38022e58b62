import { refusalOf } from "@/lib/audit/audited";
import type { Doer, EventFacts } from "@/lib/audit/event";
import { fail, ok, refuse, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Db, StaffRow } from "@/lib/store/tables";
import { acceptPassword } from "./new-password";
import { passwordsOff } from "./password-switch";
import { type Role, storedProjects } from "./roles";
import { endSessionsOf } from "./sessions";
import { issueSetupLink } from "./setup-link";
import { forgiveAll } from "./throttle";

interface Member {
  email: string;
}

const LAST_ADMIN = { code: "last_admin", message: "This is the last admin. Make someone else an admin first." };

async function isLastAdmin(trx: Db, { id }: StaffRow): Promise<boolean> {
  const admins = await trx
    .selectFrom("staff")
    .select("id")
    .where("role", "=", "admin")
    .where("disabled_at", "is", null)
    .execute();
  return admins.length === 1 && admins[0]?.id === id;
}

/** One transaction with its event, so that two admins cannot remove each other at once. */
function changeMember<T>(
  event: EventFacts,
  email: string,
  values: Partial<StaffRow>,
  then: (trx: Db, member: StaffRow) => Promise<T>,
): Promise<Result<T>> {
  const about = { ...event, detail: { member: email, ...event.detail } };
  return runtime().trail.write(async (trx, append) => {
    const member = await trx.selectFrom("staff").selectAll().where("email", "=", email).executeTakeFirst();
    if (!member) return refuse("no_staff", `${email} is not on the staff. Check the address.`);
    const endsAdmin = values.disabled_at || (values.role && values.role !== "admin");
    if (endsAdmin && (await isLastAdmin(trx, member))) {
      append(refusalOf(about, LAST_ADMIN));
      return fail(LAST_ADMIN);
    }
    await trx.updateTable("staff").set(values).where("id", "=", member.id).execute();
    append({ ...about, outcome: "ok" });
    return ok(await then(trx, member));
  });
}

async function shutOut(trx: Db, { id }: StaffRow): Promise<null> {
  await endSessionsOf(trx, id);
  await trx.deleteFrom("setup_links").where("staff_id", "=", id).execute();
  return null;
}

export function changeAccess(
  by: Doer,
  { email, role, projects }: Member & { role: Role; projects: string[] | null },
): Promise<Result<null>> {
  const values = { role, projects: storedProjects(role, projects) };
  return changeMember(
    { by, action: "staff.change", detail: { role, projects: values.projects ?? "all" } },
    email,
    values,
    async () => null,
  );
}

export function disableStaff(by: Doer, { email }: Member): Promise<Result<null>> {
  return changeMember({ by, action: "staff.disable" }, email, { disabled_at: Date.now() }, shutOut);
}

export function enableStaff(by: Doer, { email }: Member): Promise<Result<null>> {
  return changeMember({ by, action: "staff.enable" }, email, { disabled_at: null }, async () => null);
}

export async function resetStaff(
  by: Doer,
  { email, password }: Member & { password?: string },
): Promise<Result<{ setupLink: string | null }>> {
  const hash = password === undefined ? ok(null) : await acceptPassword(password, email);
  if (!hash.ok) return hash;
  const values = { password_hash: hash.value, totp_secret: null, oidc_issuer: null, oidc_subject: null };
  return changeMember({ by, action: "staff.reset" }, email, values, async (trx, member) => {
    await shutOut(trx, member);
    await trx.deleteFrom("recovery_codes").where("staff_id", "=", member.id).execute();
    await forgiveAll(trx, email);
    const needsLink = !hash.value && member.disabled_at === null && !(await passwordsOff(trx));
    return { setupLink: needsLink ? await issueSetupLink(trx, member.id) : null };
  });
}
