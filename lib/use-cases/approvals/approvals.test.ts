import { expect, onTestFinished, test } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { makeLink } from "@/lib/use-cases/links/make/make-link";
import { sendLink } from "@/lib/use-cases/links/send/send-link";
import { listLinks } from "@/lib/use-cases/links/track/list-links";
import { revokeLink } from "@/lib/use-cases/links/track/revoke-link";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { disableStaff } from "@/lib/use-cases/staff/change-staff";
import { answer, approved, ask, FIRST, linkRequest, SECOND } from "@/test/approvals";
import { freshEmail } from "@/test/contract/client";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { answer as reply, isLinkCall } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";
import { withdrawApproval } from "./answer-approval";
import { expireDueApprovals } from "./expire-approvals";
import { countWaiting, listApprovals, listOwnApprovals } from "./list-approvals";

const smtp = await startSmtp();

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env: smtp.env });
  const { api } = desk;
  let agents = 0;
  const agent = () => actor("support", { id: `agent-${++agents}`, email: `agent${agents}@staff.example.com` });
  const loggedActions = async (email) =>
    (await desk.events(email))
      .filter(({ outcome }) => outcome === "ok")
      .map(({ action, staff }) => `${action} ${staff}`);
  const expireAt = (id, time) =>
    desk.db.updateTable("approvals").set({ lapses_at: time }).where("id", "=", id).execute();

  async function guarded(more) {
    const user = await api.create(more);
    await desk.setPolicy({ protectedAddresses: [user.email] });
    return { ...user, by: agent() };
  }

  test("a protected account: ask, approve, one link that works, and all of it is logged", async () => {
    const { email, by } = await guarded({ user_metadata: { full_name: "Protected Customer" } });
    expect((await desk.stopped("recovery", email, {}, by)).steps).toEqual([{ label: "Ask for approval", do: "ask" }]);
    const asked = (await ask(desk, by, "recovery", email)).value;
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("protected");
    expect(await countWaiting(desk.as(SECOND))).toBe(1);
    const [shown] = (await listApprovals(desk.as(SECOND))).value;
    expect(shown).toMatchObject({ asker: by.email, accountEmail: email, reason: "ticket 4821", state: "waiting" });
    expect(shown.facts).toContainEqual(["Name", "Protected Customer"]);
    expect(JSON.stringify([asked, await listOwnApprovals(desk.as(by))])).not.toContain("Protected Customer");

    await answer(desk, asked);
    const made = await desk.made("recovery", email, {}, by);
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("protected");
    expect(JSON.stringify(await listApprovals(desk.as(SECOND)))).not.toContain(made.links[0].secrets.tokenHash);
    expect(await desk.open(made.links[0])).toBe("session");
    expect(await loggedActions(email)).toEqual([
      `approval.ask ${by.email}`,
      `approval.approve ${SECOND.email}`,
      `link.recovery ${by.email}`,
      `approval.use ${by.email}`,
    ]);
  });

  test("its maker alone may follow, send and revoke an approved link", async () => {
    const { email, by } = await guarded();
    await approved(desk, by, "recovery", email);
    const { id, links } = await desk.made("recovery", email, {}, by);
    const listed = async (who) => (await listLinks(desk.as(who), { project: "default", id })).value.links.length;
    expect([await listed(by), await listed(agent())]).toEqual([1, 0]);
    expect((await sendLink(desk.as(by), { envelope: links[0].envelope })).ok).toBe(true);
    expect(smtp.to(email)).toHaveLength(1);
    expect((await revokeLink(desk.as(agent()), { id })).problem.code).toBe("protected");
    expect((await revokeLink(desk.as(by), { id })).value.state).toBe("revoked");
  });

  test("it covers exactly what was asked", async () => {
    const { email } = await api.create();
    const other = await api.create();
    const by = agent();
    const asked = { newEmail: freshEmail(), redirectTo: "https://shop.example.com/a" };
    await approved(desk, by, "email_change", email, asked);
    for (const link of [
      ["email_change", email, asked, agent()],
      ["email_change", other.email, asked, by],
      ["email_change_new", email, asked, by],
      ["email_change", email, { ...asked, newEmail: freshEmail() }, by],
      ["email_change", email, { ...asked, redirectTo: "" }, by],
      ["email_change", email, { ...asked, lostMailbox: true, checked: true }, by],
    ])
      expect((await desk.stopped(...link)).code).toBe("type_not_allowed");
    expect(desk.gateway.linkCalls()).toEqual([]);
    expect((await desk.made("email_change", email, asked, by)).links).toHaveLength(2);
  });

  test("all other rules run again, and a stop or an outage does not use it up", async () => {
    const { id, email } = await api.create();
    const by = agent();
    const move = { newEmail: freshEmail() };
    await approved(desk, by, "email_change", email, move);
    await api.update(id, { ban_duration: "1h" });
    expect((await desk.stopped("email_change", email, move, by)).code).toBe("banned");
    await api.update(id, { ban_duration: "none" });
    await desk.setPolicy({ protectedAddresses: [email] });
    expect((await desk.stopped("email_change", email, move, by)).code).toBe("protected");
    await desk.setPolicy({ protectedAddresses: [] });
    desk.gateway.intercept(isLinkCall, () => reply(502, "down"));
    expect((await desk.stopped("email_change", email, move, by)).code).toBe("gotrue_down");
    await desk.gateway.reset();
    expect((await desk.make("email_change", email, move, by)).ok).toBe(true);
  });

  test("it does not pass to another account that gets the email", async () => {
    const { id, email, by } = await guarded();
    await approved(desk, by, "recovery", email);
    await api.call("DELETE", `/admin/users/${id}`, {});
    await api.create({ email });
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("approval_other_account");
    expect(desk.gateway.linkCalls()).toEqual([]);
    expect((await ask(desk, by, "recovery", email)).value.state).toBe("waiting");
  });

  test("protection by metadata, a pasted id, and a lost mailbox can all be approved", async () => {
    const { id, email } = await api.create({ app_metadata: { tier: "vip" } });
    const by = agent();
    const newEmail = freshEmail();
    await desk.setPolicy({ protectedMetadata: ["tier=vip"] });
    expect((await approved(desk, by, "magiclink", id)).grounds).toEqual(["protected"]);
    expect(await desk.open((await desk.made("magiclink", email, {}, by)).links[0])).toBe("session");

    const lost = { newEmail, lostMailbox: true };
    expect((await approved(desk, by, "email_change", email, lost)).grounds).toEqual([
      "protected",
      "type",
      "lost_mailbox",
    ]);
    expect((await desk.stopped("email_change", email, lost, by)).code).toBe("caller_unchecked");
    await desk.open((await desk.made("email_change", email, { ...lost, checked: true }, by)).links[0]);
    expect((await api.user(id)).email).toBe(newEmail);
  });

  test("a request that cannot help is not taken, but a protected account's state is told to the approver alone", async () => {
    const open = await api.create();
    const { id, email, by } = await guarded();
    const refused = async (...link) => (await ask(desk, by, ...link)).problem?.code;
    expect(await refused("recovery", open.email)).toBe("approval_needless");
    expect(await refused("email_change", freshEmail(), { newEmail: freshEmail() })).toBe("no_account");
    expect(await refused("recovery", email, { redirectTo: "https://other.example.com/" })).toBe("redirect_dropped");
    expect(await refused("recovery", email, { reason: "" })).toBe("reason_required");
    await api.update(id, { ban_duration: "1h" });
    const asked = (await ask(desk, by, "recovery", email)).value;
    expect(JSON.stringify(asked)).not.toContain("banned");
    const shown = (await listApprovals(desk.as(SECOND))).value.find((each) => each.id === asked.id);
    expect(shown.notes.join()).toContain("banned");
  });

  test("asking twice makes one request, and of two answers at once one counts", async () => {
    const { email, by } = await guarded();
    const [one, two] = await Promise.all([1, 2].map(() => ask(desk, by, "recovery", email)));
    expect(two.value.id).toBe(one.value.id);
    const answers = await Promise.all([answer(desk, one.value, false, FIRST), answer(desk, one.value, true, SECOND)]);
    expect(answers.map(({ problem }) => problem?.code)).toEqual([undefined, "approval_closed"]);
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("protected");
  });

  test("two clicks at once, on two instances, generate one link", async () => {
    const { email, by } = await guarded();
    const other = await openAgain(desk.settings);
    onTestFinished(() => other.db.destroy());
    await approved(desk, by, "recovery", email);
    const presses = [desk, other, desk, other].map((each) => makeLink(each.as(by), linkRequest("recovery", email)));
    const made = (await Promise.all(presses)).filter(({ ok }) => ok);
    expect([made.length, desk.gateway.linkCalls().length]).toEqual([1, 1]);
    expect(await desk.open(made[0].value.links[0])).toBe("session");
  });

  test("an approval expires after an hour, which is logged once", async () => {
    const { email, by } = await guarded();
    const { id } = await approved(desk, by, "recovery", email);
    const [own] = (await listOwnApprovals(desk.as(by))).value;
    expect(Math.round((own.lapsesAt - Date.now()) / 60_000)).toBe(60);
    await expireAt(id, Date.now() - 1);
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("protected");
    await Promise.all([expireDueApprovals(desk), expireDueApprovals(desk)]);
    expect((await loggedActions(email)).slice(2)).toEqual(["approval.lapse (desk)"]);
  });

  test("it ends when withdrawn, or when its approver is disabled", async () => {
    const { email, by } = await guarded();
    const first = await approved(desk, by, "recovery", email);
    expect((await withdrawApproval(desk.as(agent()), first)).problem.code).toBe("approval_not_found");
    await withdrawApproval(desk.as(FIRST), first);
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("protected");

    await approved(desk, by, "recovery", email);
    for (const admin of [FIRST, SECOND]) await addStaff(desk.as(TERMINAL), { email: admin.email, role: "admin" });
    await disableStaff(desk.as(TERMINAL), { email: SECOND.email });
    expect((await desk.stopped("recovery", email, {}, by)).code).toBe("protected");
  });
});
