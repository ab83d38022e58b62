import { expect, test } from "vitest";
import { verifyChain } from "@/lib/adapters/chain/verify";
import { openDesk } from "@/test/desk";
import { newStaffRow } from "./add-staff";
import { addDemoStaff } from "./demo";

const desk = await openDesk();
const { db, dataKey } = desk;

test("a demo that was started but never used has an intact audit log, start after start", async () => {
  await db
    .insertInto("staff")
    .values(newStaffRow("admin@example.com", "admin", null))
    .execute();
  for (let start = 0; start < 2; start++) await addDemoStaff(desk);
  expect((await verifyChain(db, dataKey)).value.events).toBe(4);
});
