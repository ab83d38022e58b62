import { DESK } from "@/lib/domain/audit-log/event";
import { ROLES } from "@/lib/domain/staff/roles";
import type { Adapters } from "@/lib/use-cases/context";
import { hashPassword } from "@/lib/use-cases/sign-in/password";
import { newStaffRow } from "./add-staff";

export const DEMO_PASSWORD = "linkdesk-demo";
export const DEMO_STAFF = ROLES.map((role) => ({ role, email: `${role}@example.com` }));

export async function addDemoStaff(adapters: Adapters): Promise<void> {
  const { db, auditLog } = adapters;
  const hash = await hashPassword(DEMO_PASSWORD);
  // A demo store of format 4 may have staff but no events, which would look like an audit log that was emptied.
  await db
    .deleteFrom("staff")
    .where("last_sign_in_at", "is", null)
    .where(({ not, exists, selectFrom }) => not(exists(selectFrom("events").select("seq"))))
    .execute();
  await auditLog.write(async (trx, append) => {
    const added = await trx
      .insertInto("staff")
      .values(DEMO_STAFF.map(({ email, role }) => ({ ...newStaffRow(email, role, hash), created_at: adapters.now() })))
      .onConflict((conflict) => conflict.doNothing())
      .returning(["email", "role"])
      .execute();
    for (const { email, role } of added)
      append({ by: DESK, action: "staff.add", outcome: "ok", detail: { member: email, role, projects: "all" } });
  });
}
