import { beforeAll, expect, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { warningsOfLink } from "@/lib/domain/rules/warnings";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { disableStaff, enableStaff } from "@/lib/use-cases/staff/change-staff";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { addAdmins, ask, FIRST, SECOND, shownFor as linesFor } from "@/test/approvals";
import { actor, openDesk } from "@/test/desk";
import { askForSealed } from "./ask-approval";
import { listApprovals } from "./list-approvals";

const desk = await openDesk();
const terminal = desk.as(TERMINAL);
beforeAll(() => addAdmins(desk));
const switchOn = () => desk.setPolicy({ adminsNeedApproval: true });

async function shownFor({ problem }, by = FIRST) {
  const asked = await askForSealed(desk.as(by), { sealed: problem.steps[0].wish.sealed, reason: "4821" });
  return (await listApprovals(desk.as(SECOND))).value.find(({ id }) => id === asked.value.id);
}

test("a disabled admin does not count towards the two that switching it on needs", async () => {
  await disableStaff(terminal, SECOND);
  const switched = await switchOn();
  await enableStaff(terminal, SECOND);
  expect(switched.problem.code).toBe("second_admin_needed");
});

test("a token for email changes that has expired does not keep it from being switched on", async () => {
  await addToken(terminal, { name: "mover", project: "default", types: ["email_change_new"] });
  await desk.db.updateTable("api_tokens").set({ expires_at: 1 }).execute();
  expect((await switchOn()).ok).toBe(true);
});

test("the approver of a restore reads where its link lands, and only the steps that are asked for", async () => {
  const { id, email } = await desk.api.create({ ban_duration: "1h" });
  const redirectTo = "https://shop.example.com/a";
  const input = { project: "default", accountId: id, reason: "4821", factorIds: [], redirectTo };
  const restore = (more) => restoreAccess(desk.as(FIRST), { ...input, liftBan: true, ...more });
  await switchOn();
  const withReset = await shownFor(await restore({ forceReset: true }));
  expect(withReset.facts.flat()).toContain(redirectTo);
  expect(withReset.what).toContain(email);
  expect(withReset.what).toMatch(/lift the ban.*reset/);
  const banAlone = await shownFor(await restore({ forceReset: false }));
  expect(banAlone).toMatchObject({ facts: [], warnings: [expect.stringContaining("work again")] });
  expect(banAlone.what).not.toMatch(/reset|factor|passkey/);
});

test("the approver of a policy reads each way in which it is loosened", async () => {
  await desk.setPolicy({ adminsNeedApproval: true, protectedDomains: ["example.org", "example.net"] });
  const stopped = await desk.setPolicy({ protectedDomains: ["example.net"], production: false });
  const { warnings, what } = await shownFor(stopped, actor("admin"));
  expect(warnings).toEqual([expect.stringContaining("production"), expect.stringContaining("example.org")]);
  expect(what).toContain("1 more");
});

test.each([
  [{ production: false }, true],
  [{ name: "Shop" }, undefined],
])("the audit log says whether a save of %j loosens the policy", async (change, loosened) => {
  await desk.setPolicy(change);
  const events = await desk.db.selectFrom("events").select("detail").orderBy("seq").execute();
  expect(JSON.parse(events.at(-1).detail).loosened).toBe(loosened);
});

test("the approver of a reset is not told that the requester chooses the password", async () => {
  await desk.setPolicy({ supportTypes: [] });
  const asked = await ask(desk, actor("support"), "recovery", (await desk.api.create()).email);
  expect((await linesFor(desk, asked.value)).join()).not.toContain("chooses");
  expect(asked.value.link.metadata).toBe("");
});

test("the approver is told where Linkdesk could not check whether the account is protected", () => {
  const request = { type: "recovery", email: "ada@example.com" };
  const warnings = warningsOfLink({ role: "support", protectionUnchecked: true }, request, {}, []);
  expect(warnings.join()).toContain("could not check whether the account is protected");
});

test("a request whose metadata has a secret below a telling name is refused", async () => {
  await desk.setPolicy({ supportTypes: [] });
  const metadata = JSON.stringify({ password: { value: "hunter2" } });
  const asked = await ask(desk, actor("support"), "invite", "new@example.com", { metadata });
  expect(asked.problem?.field).toBe("metadata");
});
