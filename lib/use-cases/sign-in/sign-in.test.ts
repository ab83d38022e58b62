import { TOTP } from "otpauth";
import { expect, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { beginEnrolment, enrolAuthenticator } from "./authenticator";
import { signInWithPassword } from "./sign-in";

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const { db } = desk;

  test("the right password without a code is an event", async () => {
    const email = "second.factor@example.com";
    const password = "a long and unusual staff password";
    await addStaff(desk.as(TERMINAL), { email, role: "support", password });
    const member = actor("support", await db.selectFrom("staff").select(["id", "email"]).executeTakeFirst());
    const { secret, sealed } = beginEnrolment(desk.as(member));
    await enrolAuthenticator(desk.as(member), { enrolment: sealed, code: new TOTP({ secret }).generate() });
    await signInWithPassword(desk, { email, password, ip: "192.0.2.9" });
    expect(await queryEvents(desk, { type: "staff.sign_in" }, null, 5)).toMatchObject([
      { staff: email, ip: "192.0.2.9", outcome: "refused", detail: expect.stringContaining("code_needed") },
    ]);
  });
});
