import { beforeAll, describe, expect, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { changeAccess, disableStaff, resetStaff } from "@/lib/use-cases/staff/change-staff";
import { completeSetup } from "@/lib/use-cases/staff/complete-setup";
import { addAdmins, answer, ask, FIRST, SECOND } from "@/test/approvals";
import { STAFF_PASSWORD } from "@/test/command";
import { actor, openDesk } from "@/test/desk";
import { listApprovals } from "./list-approvals";

const desk = await openDesk();
beforeAll(() => addAdmins(desk));
const terminal = desk.as(TERMINAL);
let members = 0;

async function setUp(email, { value }) {
  await completeSetup(desk, null, { token: value.setupLink.split("=")[1], email, password: STAFF_PASSWORD });
}

/** A member who has set up their sign-in with the link that `by` was shown. */
async function member(role, by = TERMINAL) {
  const email = `member${++members}@staff.example.com`;
  await setUp(email, await addStaff(desk.as(by), { email, role }));
  return actor(role, { id: email, email });
}
const reset = async ({ email }, by) => setUp(email, await resetStaff(desk.as(by), { email }));

async function request(by, policy = { adminsNeedApproval: true }) {
  const { email } = await desk.api.create();
  await desk.db.deleteFrom("policies").execute();
  await desk.setPolicy({ protectedAddresses: [email], ...policy });
  const asked = (await ask(desk, by, "recovery", email)).value;
  return { ...asked, use: () => desk.make("recovery", email, {}, by) };
}

describe("where admins need approval too", () => {
  test.each([
    ["added", () => member("support", FIRST)],
    ["reset", () => member("support").then(async (who) => (await reset(who, FIRST), who))],
  ])("nobody approves a request from someone whom they %s, and another admin can", async (_, make) => {
    const asked = await request(await make());
    const listed = async (by) =>
      (await listApprovals(desk.as(by))).value.find(({ id }) => id === asked.id).cannotApprove;
    expect([await listed(FIRST), await listed(SECOND)]).toEqual([expect.stringContaining("set-up link"), undefined]);
    expect((await answer(desk, asked, true, FIRST)).problem.code).toBe("same_person");
    expect(JSON.parse(desk.logged.at(-1))).toMatchObject({ action: "approval.approve", outcome: "refused" });
    expect((await asked.use()).problem.code).toBe("protected");
    await answer(desk, asked, true, SECOND);
    expect((await asked.use()).ok).toBe(true);
  });

  test("they may still decline it", async () => {
    expect((await answer(desk, await request(await member("support", FIRST)), false, FIRST)).ok).toBe(true);
  });

  test("a reset at the terminal makes them two people again", async () => {
    const support = await member("support", FIRST);
    await reset(support, TERMINAL);
    expect((await answer(desk, await request(support), true, FIRST)).ok).toBe(true);
  });

  test("a member who has never used the set-up link, and so comes in by company sign-in, counts", async () => {
    const email = "company@staff.example.com";
    await addStaff(desk.as(FIRST), { email, role: "support" });
    expect((await answer(desk, await request(actor("support", { email })), true, FIRST)).ok).toBe(true);
  });

  test("an approval from before the setting was switched on is checked again at use", async () => {
    const asked = await request(await member("support", FIRST), {});
    expect((await answer(desk, asked, true, FIRST)).ok).toBe(true);
    await desk.setPolicy({ adminsNeedApproval: true });
    expect((await asked.use()).problem.code).toBe("same_person");
    expect(desk.gateway.linkCalls()).toEqual([]);
  });

  test("resetting one's own sign-in, or passing it round, does not make a second person", async () => {
    await desk.setPolicy({ adminsNeedApproval: true });
    const puppet = await member("admin", FIRST);
    await reset(puppet, puppet);
    const another = await member("admin", puppet);
    const support = await member("support", another);
    for (const [requester, approver] of [
      [FIRST, puppet],
      [FIRST, another],
      [support, FIRST],
      [await member("support", FIRST), puppet],
    ])
      expect((await answer(desk, await request(requester), true, approver)).problem.code).toBe("same_person");
    expect((await answer(desk, await request(support), true, SECOND)).ok).toBe(true);
  });

  test("an admin whom the requester let in counts only if that was before the setting", async () => {
    const earlier = await member("admin", FIRST);
    expect((await answer(desk, await request(FIRST), true, earlier)).ok).toBe(true);
    const later = await member("admin", FIRST);
    await reset(earlier, FIRST);
    for (const approver of [later, earlier])
      expect((await answer(desk, await request(FIRST), true, approver)).problem.code).toBe("same_person");
  });
});

test("a member who is disabled while their link is being checked gets none", async () => {
  const { email } = await member("support");
  const { id } = await desk.db.selectFrom("staff").select("id").where("email", "=", email).executeTakeFirst();
  const customer = await desk.api.create();
  desk.gateway.intercept(
    ({ path }) => path.startsWith("/settings"),
    (pass) => disableStaff(terminal, { email }).then(pass),
  );
  expect((await desk.stopped("recovery", customer.email, {}, actor("support", { id, email }))).code).toBe("signed_out");
  expect(desk.gateway.linkCalls()).toEqual([]);
});

test.each([
  ["its requester is reset", ({ requester }) => resetStaff(terminal, requester)],
  ["its requester is disabled", ({ requester }) => disableStaff(terminal, requester)],
  ["its approver is reset", ({ approver }) => resetStaff(terminal, approver)],
  [
    "its approver is no longer an admin",
    ({ approver }) => changeAccess(terminal, { ...approver, role: "support", projects: null }),
  ],
])("an approval ends when %s", async (_, change) => {
  const requester = await member("support");
  const approver = await member("admin");
  const asked = await request(requester, {});
  await answer(desk, asked, true, approver);
  expect((await change({ requester, approver })).ok).toBe(true);
  expect((await asked.use()).problem.code).toBe("protected");
});
