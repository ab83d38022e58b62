import { runtime } from "@/lib/runtime/current";
import { newStaffRow } from "./add-staff";
import { hashPassword } from "./password";
import { ROLES } from "./roles";

export const DEMO_PASSWORD = "linkdesk-demo";
export const DEMO_STAFF = ROLES.map((role) => ({ role, email: `${role}@example.com` }));

export async function addDemoStaff(): Promise<void> {
  const hash = await hashPassword(DEMO_PASSWORD);
  const rows = DEMO_STAFF.map(({ email, role }) => newStaffRow(email, role, hash));
  await runtime()
    .db.insertInto("staff")
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}
