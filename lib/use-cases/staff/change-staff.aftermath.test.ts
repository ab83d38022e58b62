import { TOTP } from "otpauth";
import { afterEach, expect, test, vi } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { DAY } from "@/lib/domain/text/time";
import { beginEnrolment, enrolAuthenticator } from "@/lib/use-cases/sign-in/authenticator";
import { signInWithPassword } from "@/lib/use-cases/sign-in/sign-in";
import { STAFF_PASSWORD as password } from "@/test/command";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { addStaff } from "./add-staff";
import { changeAccess, disableStaff, enableStaff, resetStaff } from "./change-staff";
import { completeSetup } from "./complete-setup";
import { readSetupLink } from "./setup-link";

const tokenIn = ({ value }) => new URL(value.setupLink).searchParams.get("token");
const codeOf = (result) => result.problem?.code ?? "ok";

afterEach(() => vi.useRealTimers());

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const setUp = async (email, token) => codeOf(await completeSetup(desk, null, { token, email, password }));
  const rowOf = (email) => desk.db.selectFrom("staff").selectAll().where("email", "=", email).executeTakeFirst();

  async function added(role = "support", by = TERMINAL) {
    const email = freshEmail("staff");
    return { email, token: tokenIn(await addStaff(desk.as(by), { email, role })) };
  }

  async function recoveryCodesOf(email) {
    const member = actor("support", { id: (await rowOf(email)).id, email });
    const { secret, sealed } = beginEnrolment(desk.as(member));
    return (await enrolAuthenticator(desk.as(member), { enrolment: sealed, code: new TOTP({ secret }).generate() }))
      .value;
  }

  test("a set-up link works for a day", async () => {
    vi.setSystemTime(Date.now());
    const { email, token } = await added();
    vi.setSystemTime(Date.now() + DAY - 1);
    expect(await readSetupLink(desk.db, token)).toMatchObject({ staff: { email } });
    vi.setSystemTime(Date.now() + 1);
    expect(await setUp(email, token)).toBe("setup_link_spent");
  });

  test("a reset ends the member's earlier set-up link, and nobody else's", async () => {
    const { email, token } = await added();
    const other = await added();
    const fresh = tokenIn(await resetStaff(desk.as(TERMINAL), { email }));
    expect([await setUp(email, token), await setUp(email, fresh)]).toEqual(["setup_link_spent", "ok"]);
    expect(await readSetupLink(desk.db, other.token)).toMatchObject({ staff: { email: other.email } });
  });

  test("disabling ends a set-up link for good", async () => {
    const { email, token } = await added();
    const changes = [await disableStaff(desk.as(TERMINAL), { email }), await enableStaff(desk.as(TERMINAL), { email })];
    expect([...changes.map(codeOf), await setUp(email, token)]).toEqual(["ok", "ok", "setup_link_spent"]);
  });

  test("a reset ends recovery codes, which a new authenticator does not bring back", async () => {
    const { email } = await added();
    const [old] = await recoveryCodesOf(email);
    await resetStaff(desk.as(TERMINAL), { email, password });
    const [fresh] = await recoveryCodesOf(email);
    const signIn = async (code) => codeOf(await signInWithPassword(desk, { email, password, code, ip: null }));
    expect([await signIn(old), await signIn(fresh)]).toEqual(["wrong_code", "ok"]);
  });

  test("every change to the staff is logged, with who made it and to whom", async () => {
    const boss = await added("admin");
    const admin = actor("admin", { id: (await rowOf(boss.email)).id, email: boss.email });
    const { email } = await added("support", admin);
    await changeAccess(desk.as(admin), { email, role: "auditor", projects: ["default"] });
    for (const change of [resetStaff, disableStaff, enableStaff]) await change(desk.as(admin), { email });

    const events = await desk.db
      .selectFrom("events")
      .selectAll()
      .where("staff", "=", admin.email)
      .orderBy("seq")
      .execute();
    expect(events.map(({ action, outcome, detail }) => [action, outcome, JSON.parse(detail)])).toMatchObject([
      ["staff.add", "ok", { member: email, role: "support", projects: "all" }],
      ["staff.change", "ok", { member: email, role: "auditor", projects: '["default"]' }],
      ["staff.reset", "ok", { member: email }],
      ["staff.disable", "ok", { member: email }],
      ["staff.enable", "ok", { member: email }],
    ]);
  });
});
