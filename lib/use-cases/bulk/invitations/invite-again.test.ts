import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { PacedMailer } from "@/lib/adapters/mail/paced-mailer";
import { describeEvent } from "@/lib/domain/audit-log/describe";
import { failure } from "@/lib/domain/result/failures";
import { haltRun } from "@/lib/use-cases/bulk/halt-run";
import { reopenRows } from "@/lib/use-cases/bulk/reopen-rows";
import { addRows } from "@/lib/use-cases/bulk/start-run";
import { revokeRun } from "@/lib/use-cases/bulk/revoke-run";
import { revokeLink } from "@/lib/use-cases/links/track/revoke-link";
import { freshEmail } from "@/test/contract/client";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { isLinkCall } from "@/test/gateway";
import { expire, invitedRun, latestLink } from "@/test/invitations";
import { linkIn, startSmtp } from "@/test/smtp";
import { inviteAgain } from "./invite-again";
import { inviteRunAgain } from "./invite-run-again";
import { listWithUnsent } from "./list-with-unsent";

const smtp = await startSmtp();
afterAll(() => smtp.close());
afterEach(() => {
  vi.restoreAllMocks();
  smtp.refusal = null;
});
const admin = actor("admin");
const other = actor("admin", { id: "other-id", email: "other@staff.example.com" });
const support = actor("support");
const SHOP = "https://shop.example.com/welcome";
const mails = (emails) => emails.map((email) => smtp.to(email).length);
const mailedLink = (email) => ({ action_link: linkIn(smtp.to(email).at(-1)) });
const redirectMailedTo = (email) => new URL(mailedLink(email).action_link).searchParams.get("redirect_to");
const isInvite = (call) => isLinkCall(call) && call.body.type === "invite";

/** Sends chunks as the browser does, for every row whatever its state. */
async function press(context, { run, emails }, reason = "") {
  const rows = [];
  for (;;) {
    const positions = [...emails.keys()].filter((position) => !rows.some((row) => row.position === position));
    if (positions.length === 0) return { rows: rows.toSorted((one, two) => one.position - two.position) };
    const chunk = await inviteRunAgain(context, { run, positions, reason });
    if (!chunk.ok) return chunk;
    if (chunk.value.pause) return chunk.value;
    rows.push(...chunk.value.rows);
  }
}

async function expiredRun(desk, count, settings) {
  const invited = await invitedRun(desk, count, settings);
  await expire(desk, invited.emails);
  await desk.gateway.reset();
  return invited;
}

describeEachEngine("a run, on %s", async (engine) => {
  const desk = await openDesk({ engine, env: smtp.env });
  const { api, gateway } = desk;
  const asAdmin = desk.as(admin);
  beforeEach(() => desk.setPolicy({ lifetimeSeconds: 3600 }));

  test("only those whose invitation expired unused get an email, with the run's redirect and their metadata kept", async () => {
    const invited = await invitedRun(desk, 8, { redirectTo: SHOP, metadata: true });
    const [expired, , accepted, revoked, banned, deleted, softDeleted, newer] = invited.people;
    await api.update(expired.id, { user_metadata: { Team: "red" } });
    await api.open(accepted);
    await revokeLink(asAdmin, { id: revoked.linkId });
    await expire(desk, invited.emails.toSpliced(1, 1));
    await api.update(banned.id, { ban_duration: "24h" });
    await api.call("DELETE", `/admin/users/${deleted.id}`);
    await api.call("DELETE", `/admin/users/${softDeleted.id}`, { should_soft_delete: true });
    await api.link("invite", newer.email);
    await gateway.reset();

    const { rows } = await press(asAdmin, invited);
    expect(mails(invited.emails)).toEqual([1, 0, 0, 0, 0, 0, 0, 0]);
    expect(gateway.linkCalls()).toHaveLength(1);
    expect(rows[4]).toMatchObject({ outcome: "failed", note: expect.stringContaining("banned") });
    expect((await invited.recorded()).map(({ state }) => state)).toEqual(["sent", ...Array(7).fill("made")]);
    expect(redirectMailedTo(expired.email)).toBe(SHOP);
    expect(await api.open(mailedLink(expired.email))).toBe("session");
    expect((await api.user(expired.id)).user_metadata).toMatchObject({ Team: "red" });
    const logged = (await desk.events(expired.email)).filter(({ outcome }) => outcome === "ok");
    expect(logged.map(({ action, reason }) => [action, reason]).slice(1)).toEqual([
      ["link.invite", "migration"],
      ["link.send", null],
    ]);
    expect(describeEvent(logged[1]).sentence).toBe(`${admin.email} invited ${expired.email} again.`);
  });

  test.each([
    ["deleted", ({ id }) => api.call("DELETE", `/admin/users/${id}`)],
    ["invited elsewhere", ({ email }) => api.link("invite", email)],
    ["confirmed", ({ id }) => api.update(id, { email_confirm: true })],
  ])("an account that is %s just before its lock is taken gets no link", async (_, change) => {
    const invited = await expiredRun(desk, 1);
    let changing;
    gateway.intercept(
      ({ path }) => path === `/admin/users/${invited.people[0].id}`,
      async (pass) => {
        const reply = await pass();
        await (changing ??= change(invited.people[0]));
        return reply;
      },
    );
    expect((await press(asAdmin, invited)).rows).toMatchObject([{ outcome: "not_needed" }]);
    expect([gateway.linkCalls(), mails(invited.emails)]).toEqual([[], [0]]);
  });

  test("two admins and the Links page at once send each mail once, and each link works", async () => {
    const invited = await expiredRun(desk, 10);
    // Only Postgres can have a second instance.
    const second = engine === "postgres" ? await openAgain(desk.settings) : desk;
    await Promise.all([
      press(asAdmin, invited),
      press(second.as(other), invited),
      inviteAgain(second.as(support), { id: invited.people[0].linkId, reason: "" }),
    ]);
    if (second !== desk) await second.db.destroy();
    expect(mails(invited.emails)).toEqual(Array(10).fill(1));
    expect(gateway.linkCalls()).toHaveLength(10);
    for (const email of invited.emails) expect(await api.open(mailedLink(email))).toBe("session");
  });

  test("after a mail outage everyone still counts as expired, and the next press mails each once", async () => {
    const invited = await expiredRun(desk, 10);
    const outage = vi.spyOn(PacedMailer.prototype, "send");
    outage.mockResolvedValue({ ok: false, problem: failure("mail_unreachable", "No mail server.") });
    expect((await press(asAdmin, invited)).pause.code).toBe("mail_unreachable");
    expect(await invited.states()).toEqual(Array(10).fill("expired"));
    expect((await invited.recorded()).map(({ state }) => state)).toEqual(Array(10).fill("made"));
    outage.mockRestore();
    await press(asAdmin, invited);
    expect(mails(invited.emails)).toEqual(Array(10).fill(1));
    expect(await invited.states()).toEqual(Array(10).fill("pending"));
  });

  // The four writes are the link's intent and outcome, and the mail's intent and outcome.
  test.each([1, 2, 3])(
    "after a crash that follows write %i, the next press leaves exactly one mail",
    async (writes) => {
      const invited = await expiredRun(desk, 1);
      let left = writes;
      const write = (work) => (left-- > 0 ? desk.auditLog.write(work) : Promise.reject(new Error("Crashed")));
      await press({ ...asAdmin, auditLog: { write, add: write }, logFault: () => undefined }, invited);
      expect(gateway.linkCalls()).toHaveLength(1);
      await press(asAdmin, invited);
      expect(mails(invited.emails)).toEqual([1]);
      expect(await api.open(mailedLink(invited.emails[0]))).toBe("session");
    },
  );

  test("an email that may have gone out is not sent a second time", async () => {
    const invited = await expiredRun(desk, 1);
    const problem = failure("mail_no_answer", "No answer.");
    vi.spyOn(PacedMailer.prototype, "send").mockResolvedValueOnce({ ok: false, problem });
    await press(asAdmin, invited);
    await press(asAdmin, invited);
    expect([mails(invited.emails), (await invited.recorded())[0].state]).toEqual([[0], "unknown"]);
  });

  test("a row that another admin reopens meanwhile is left to them", async () => {
    const invited = await expiredRun(desk, 1);
    gateway.intercept(isInvite, async (pass) => {
      await reopenRows(desk.as(other), { run: invited.run, positions: [0] });
      return pass();
    });
    await press(asAdmin, invited);
    expect([mails(invited.emails), (await invited.recorded())[0].state]).toEqual([[0], "waiting"]);
  });

  test("an admin who was disabled after passing the guard generates no link", async () => {
    const invited = await expiredRun(desk, 1);
    const leaver = actor("admin", { id: "leaver-id", email: "leaver@staff.example.com" });
    const row = { id: leaver.id, email: leaver.email, role: "admin", totp_last_step: 0, created_at: 1, disabled_at: 2 };
    await desk.db.insertInto("staff").values(row).execute();
    expect([(await press(desk.as(leaver), invited)).pause.code, gateway.linkCalls()]).toEqual(["signed_out", []]);
  });

  test("a cancelled run invites its expired people again, and not the rows that were cancelled", async () => {
    const invited = await expiredRun(desk, 1, { mail: true });
    const emails = [...invited.emails, freshEmail()];
    await addRows(asAdmin, { run: invited.run, rows: [{ position: 1, line: 2, email: emails[1] }] });
    await haltRun(asAdmin, { run: invited.run, as: "cancelled" });
    await press(asAdmin, { run: invited.run, emails });
    expect(mails(emails)).toEqual([2, 0]);
  });

  test("a run that is revoked meanwhile mails nothing, has the new link revoked, and generates no more", async () => {
    const invited = await expiredRun(desk, 2);
    gateway.intercept(isInvite, async (pass) => {
      await revokeRun(desk.as(other), { run: invited.run });
      return pass();
    });
    expect((await press(asAdmin, { run: invited.run, emails: [invited.emails[0]] })).pause.code).toBe("run_halted");
    expect((await inviteAgain(asAdmin, { id: invited.people[1].linkId, reason: "" })).problem.code).toBe("run_halted");
    expect(mails(invited.emails)).toEqual([0, 0]);
    expect(gateway.calls.filter(isInvite)).toHaveLength(1);
    expect((await invited.states())[0]).toBe("revoked");
  });
});

describe("one invitation", async () => {
  const desk = await openDesk({ env: smtp.env });
  const { gateway } = desk;
  const POLICY = { lifetimeSeconds: 3600, supportTypes: ["invite", "recovery"] };
  const again = (id, by = support, reason = "") => inviteAgain(desk.as(by), { id, reason });
  beforeEach(() => desk.setPolicy(POLICY));

  async function expiredInvitation(more) {
    const email = freshEmail();
    const { id } = await desk.made("invite", email, more);
    await expire(desk, [email]);
    return { id, email };
  }

  test("support invites again once, with the project's default redirect and the first reason", async () => {
    await desk.setPolicy({ ...POLICY, defaultRedirects: { invite: SHOP } });
    const { id, email } = await expiredInvitation();
    expect(await again(id)).toEqual({ ok: true, value: null });
    expect((await again(id)).problem.message).toMatch(/still works/);
    expect([mails([email]), redirectMailedTo(email)]).toEqual([[1], SHOP]);
    const made = (await desk.events(email)).findLast(
      ({ action, outcome }) => action === "link.invite" && outcome === "ok",
    );
    expect(made).toMatchObject({ staff: support.email, reason: "ticket 4821" });
  });

  test("an invitation from a run keeps the run's redirect, time after time", async () => {
    const { emails, recorded } = await invitedRun(desk, 1, { redirectTo: SHOP });
    for (const round of [1, 2]) {
      await expire(desk, emails);
      await again((await latestLink(desk, emails[0])).id);
      expect([mails(emails), redirectMailedTo(emails[0])]).toEqual([[round], SHOP]);
    }
    expect(await recorded()).toMatchObject([{ state: "sent", attempt: 2 }]);
  });

  test("one whose mail was refused is listed as unsent, and can be sent again", async () => {
    const { id, email } = await expiredInvitation();
    const newest = async () => (await listWithUnsent(desk.as(support), { project: "default", email })).value.links[0];
    smtp.refusal = "5.7.1 Relay access denied";
    expect((await again(id)).ok).toBe(false);
    smtp.refusal = null;
    expect(await newest()).toMatchObject({ unsent: true });
    await again((await newest()).id);
    expect([mails([email]), (await newest()).unsent]).toEqual([[1], undefined]);
  });

  test.each([
    ["type_not_allowed", { supportTypes: ["recovery"] }],
    ["protected", { protectedDomains: ["example.com"] }],
    ["lifetime_unset", { lifetimeSeconds: null }],
  ])("it is refused with %s", async (code, policy) => {
    const { id } = await expiredInvitation();
    await desk.setPolicy({ ...POLICY, ...policy });
    await gateway.reset();
    expect([(await again(id)).problem.code, gateway.linkCalls()]).toEqual([code, []]);
  });

  test("a sign-up link is not turned into an invitation", async () => {
    const email = freshEmail();
    const { id } = await desk.made("signup", email, { password: "correct horse battery" });
    await expire(desk, [email]);
    expect((await again(id, admin)).problem.message).toMatch(/not an invitation/);
  });

  test("on production, one that had no reason needs one now", async () => {
    await desk.setPolicy({ ...POLICY, production: false });
    const { id } = await expiredInvitation({ reason: "" });
    await desk.setPolicy({ ...POLICY, production: true });
    expect((await again(id)).problem.code).toBe("reason_required");
    expect((await again(id, support, "ticket 7")).ok).toBe(true);
  });

  test("without mail, no link is generated for one invitation or for a run", async () => {
    const invited = await expiredRun(desk, 1);
    const context = { ...desk.as(admin), connections: desk.connections.map((each) => ({ ...each, mailer: null })) };
    const refusals = [
      await press(context, invited),
      await inviteAgain(context, { id: invited.people[0].linkId, reason: "" }),
    ];
    expect([refusals.map(({ problem }) => problem.code), gateway.linkCalls()]).toEqual([
      ["mail_unset", "mail_unset"],
      [],
    ]);
  });
});
