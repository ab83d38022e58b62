import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { DAY, HOUR, MINUTE } from "@/lib/domain/text/time";
import { answer, FIRST, SECOND } from "@/test/approvals";
import { actor, openDesk } from "@/test/desk";
import { withdrawApproval } from "./answer-approval";
import { askApproval } from "./ask-approval";
import { expireApprovalsOf, expireDueApprovals } from "./expire-approvals";
import { countWaiting, listApprovals, listOwnApprovals } from "./list-approvals";
import { claimApproval, findApproval, settleApproval } from "./use-approval";

const desk = await openDesk();
beforeEach(async () => void (await desk.db.deleteFrom("approvals").execute()));
let agents = 0;
const agent = () => actor("support", { id: `agent-${++agents}`, email: `agent${agents}@staff.example.com` });

const REQUEST = { project: "default", covers: "a link", what: "make a link", reason: "4821", facts: [], notes: [] };
const tryAsking = (by, more = {}) => askApproval(desk.as(by), { ...REQUEST, warnings: [], ...more });
const ask = async (by = agent(), more = {}) => (await tryAsking(by, more)).value;
const listed = async () => (await listApprovals(desk.as(SECOND))).value;
const stateOf = async ({ id }) => (await listed()).find((each) => each.id === id).state;
const statesOf = (...requests) => Promise.all(requests.map(stateOf));
const claim = (request) => desk.auditLog.write((trx) => claimApproval(trx, request));
const settle = (request, used) =>
  desk.auditLog.write((trx, append) => settleApproval(trx, append, FIRST, request, used));
const logOf = ({ id }) => desk.logged.filter((line) => line.includes(id)).map((line) => JSON.parse(line).action);

async function approved(by = agent()) {
  const request = await ask(by);
  await answer(desk, request);
  return request;
}

function wait(ms) {
  const later = Date.now() + ms;
  const clock = vi.spyOn(Date, "now").mockReturnValue(later);
  onTestFinished(() => clock.mockRestore());
}

describe("asking", () => {
  test("makes a request of its own for each person and each thing", async () => {
    const by = agent();
    const requests = [await ask(by), await ask(by, { covers: "another link" }), await ask()];
    expect(new Set(requests.map(({ id }) => id)).size).toBe(3);
    expect(await statesOf(...requests)).toEqual(["waiting", "waiting", "waiting"]);
  });

  test.each([
    ["warning", { warnings: ["It is protected."] }],
    ["ground", { grounds: ["type", "protected"] }],
  ])("again with a further %s replaces the earlier request", async (_, more) => {
    const by = agent();
    const earlier = await ask(by, { grounds: ["type"] });
    const later = await ask(by, { grounds: ["type"], ...more });
    expect(await statesOf(earlier, later)).toEqual(["withdrawn", "waiting"]);
  });

  test("with no reason is refused and logged under the account that it was for", async () => {
    const accountId = crypto.randomUUID();
    await tryAsking(agent(), { reason: "", accountId, accountEmail: "ada@example.com" });
    expect(await desk.events("ada@example.com")).toMatchObject([{ outcome: "refused", account_id: accountId }]);
  });

  test("again after a day unanswered makes a new request", async () => {
    const by = agent();
    const earlier = await ask(by);
    wait(DAY + MINUTE);
    expect(await statesOf(earlier, await ask(by))).toEqual(["lapsed", "waiting"]);
  });

  test("twice for what is not a link makes one request too", async () => {
    const by = agent();
    expect((await ask(by)).id).toBe((await ask(by)).id);
  });

  test("is limited to 30 times an hour for each person", async () => {
    const by = agent();
    for (let count = 1; count <= 30; count++) expect((await tryAsking(by, { covers: `link ${count}` })).ok).toBe(true);
    expect((await tryAsking(by)).problem.code).toBe("rate_limited");
    expect((await tryAsking(agent())).ok).toBe(true);
    wait(HOUR + MINUTE);
    expect((await tryAsking(by)).ok).toBe(true);
  });

  test("points at the reason where that is missing", async () => {
    expect((await tryAsking(agent(), { reason: "" })).problem.field).toBe("reason");
  });
});

describe("a request", () => {
  test("expires after a day unanswered, and not before", async () => {
    const by = agent();
    const request = await ask(by);
    wait(DAY - MINUTE);
    await expireDueApprovals(desk);
    expect([await stateOf(request), await countWaiting(desk.as(SECOND))]).toEqual(["waiting", 1]);
    wait(2 * MINUTE);
    expect([await stateOf(request), await countWaiting(desk.as(SECOND))]).toEqual(["lapsed", 0]);
    expect((await listOwnApprovals(desk.as(by))).value).toMatchObject([{ state: "lapsed", lapsesAt: null }]);
    expect((await answer(desk, request)).problem.message).toContain("has expired");
  });

  test("counts as waiting only for those who could still answer it", async () => {
    await approved();
    await ask(FIRST);
    expect([await countWaiting(desk.as(FIRST)), await countWaiting(desk.as(SECOND))]).toEqual([0, 1]);
  });

  test("is listed once, with open ones before closed ones", async () => {
    const declined = await ask();
    await answer(desk, declined, false);
    wait(MINUTE);
    const open = await ask();
    expect(await listed()).toMatchObject([
      { id: open.id, state: "waiting" },
      { id: declined.id, state: "declined" },
    ]);
  });

  test("leaves its requester's list once it can no longer be open", async () => {
    const by = agent();
    await ask(by);
    wait(DAY + HOUR - MINUTE);
    expect((await listOwnApprovals(desk.as(by))).value).toHaveLength(1);
    wait(2 * MINUTE);
    expect((await listOwnApprovals(desk.as(by))).value).toEqual([]);
  });

  test("is answered and withdrawn without touching another", async () => {
    const by = agent();
    const other = await ask();
    const request = await approved(by);
    expect(await statesOf(request, other)).toEqual(["approved", "waiting"]);
    expect((await withdrawApproval(desk.as(by), request)).ok).toBe(true);
    expect(await statesOf(request, other)).toEqual(["withdrawn", "waiting"]);
    expect((await withdrawApproval(desk.as(by), request)).problem.code).toBe("approval_closed");
  });

  test("is not declined by its own requester, and that attempt is logged", async () => {
    const request = await ask(FIRST);
    expect((await answer(desk, request, false, FIRST)).problem.code).toBe("own_request");
    expect(JSON.parse(desk.logged.at(-1))).toMatchObject({ action: "approval.decline", outcome: "refused" });
  });

  test("that does not exist can be neither answered nor withdrawn", async () => {
    await ask();
    const unknown = { id: crypto.randomUUID() };
    expect((await answer(desk, unknown)).problem.code).toBe("approval_not_found");
    expect((await withdrawApproval(desk.as(FIRST), unknown)).problem.code).toBe("approval_not_found");
  });

  test("of someone else outlives a member's loss of trust", async () => {
    const by = agent();
    const requests = [await ask(by), await ask()];
    await desk.auditLog.write((trx, append) => expireApprovalsOf(trx, append, by.email));
    expect(await statesOf(...requests)).toEqual(["lapsed", "waiting"]);
  });
});

describe("an approval", () => {
  test("is used without using up or freeing another", async () => {
    const one = await approved();
    const other = await approved();
    expect([await claim(one), await claim(other)]).toEqual([null, null]);
    expect((await claim(one)).code).toBe("approval_gone");
    await settle(one, false);
    expect(await statesOf(one, other)).toEqual(["approved", "in_use"]);
  });

  test("serves for an hour, and no longer", async () => {
    const by = agent();
    const request = await approved(by);
    wait(HOUR - MINUTE);
    expect((await findApproval(desk.as(by), REQUEST.covers)).id).toBe(request.id);
    wait(2 * MINUTE);
    expect(await findApproval(desk.as(by), REQUEST.covers)).toBeUndefined();
    expect((await claim(request)).code).toBe("approval_gone");
  });

  test("that is claimed in its last second is logged as used", async () => {
    const request = await approved();
    await claim(request);
    wait(HOUR + 1000);
    await expireDueApprovals(desk);
    await settle(request, true);
    expect(logOf(request)).toEqual(["approval.ask", "approval.approve", "approval.use"]);
  });

  test.each([true, false])("that ended during an attempt stays ended (link shown: %s)", async (used) => {
    const request = await approved();
    await claim(request);
    await desk.auditLog.write((trx, append) => expireApprovalsOf(trx, append, SECOND.email));
    await settle(request, used);
    expect(await stateOf(request)).toBe("lapsed");
    expect(logOf(request).at(-1)).toBe("approval.lapse");
  });
});
