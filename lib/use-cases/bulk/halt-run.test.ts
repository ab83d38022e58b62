import { afterAll, afterEach, expect, test, vi } from "vitest";
import { PacedMailer } from "@/lib/adapters/mail/paced-mailer";
import { countRows } from "@/lib/domain/bulk/run";
import { revokeAll } from "@/lib/domain/link/revoke-all";
import { beginRun } from "@/test/bulk-run";
import { freshEmail } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { isLinkCall } from "@/test/gateway";
import { linkIn, startSmtp } from "@/test/smtp";
import { haltRun, resumeRun } from "./halt-run";
import { reopenRows } from "./reopen-rows";
import { revokeRun } from "./revoke-run";

const smtp = await startSmtp();
afterAll(() => smtp.close());
afterEach(() => void (vi.restoreAllMocks(), vi.useRealTimers()));
const admin = actor("admin");
const other = actor("admin", { id: "other-id", email: "other@staff.example.com" });
const fresh = (count) => Array.from({ length: count }, () => freshEmail());
const mails = (emails) => emails.map((email) => smtp.to(email).length);
const { send } = PacedMailer.prototype;
/** Runs `then` once the mail server has accepted an email, before Linkdesk knows. It may give another answer. */
const afterMail = (then) =>
  vi.spyOn(PacedMailer.prototype, "send").mockImplementationOnce(async function (mail) {
    const sent = await send.call(this, mail);
    return (await then()) ?? sent;
  });

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine, env: smtp.env });
  const again = (by, run, seen) =>
    reopenRows(desk.as(by), { run, positions: seen.map(({ position }) => position), seen });
  const { api, gateway } = desk;
  /** Holds the replies to the first calls that match until `act` is done. */
  function during(matches, act) {
    let acting;
    gateway.intercept(matches, async (pass) => {
      const reply = await pass();
      await (acting ??= act());
      return reply;
    });
  }
  const isInvite = (call) => isLinkCall(call) && call.body.type === "invite";

  test.each(["paused", "cancelled"])(
    "a run %s by another admin stops, and mails each row once",
    async (as) => {
      const emails = fresh(12);
      const { run, go, recorded } = await beginRun(desk, emails, { mail: true });
      during(isInvite, () => haltRun(desk.as(other), { run, as }));
      const { halt } = await go();
      expect(halt).toMatchObject({ as, by: other.email });
      await go();
      expect(gateway.linkCalls().length).toBeLessThanOrEqual(8);
      expect([mails(emails), countRows(await recorded()).waiting]).toEqual([Array(12).fill(0), 12]);
      expect((await resumeRun(desk.as(admin), { run, seen: halt.seq })).ok).toBe(true);
      while (countRows(await recorded()).waiting > 0) await go();
      expect(mails(emails)).toEqual(Array(12).fill(1));
    },
    30_000,
  );

  test("a halt is met by a row's claim, and by the intent to mail it", async () => {
    const { email } = await api.create();
    await desk.made("recovery", email);
    for (const calls of [0, 1]) {
      await gateway.reset();
      const { run, go } = await beginRun(desk, [email], { type: "recovery", mail: true });
      during(
        ({ path }) => path.startsWith("/admin/users/") && gateway.linkCalls().length === calls,
        () => haltRun(desk.as(other), { run, as: "cancelled" }),
      );
      expect((await go()).rows).toMatchObject([{ state: "waiting" }]);
      expect([gateway.linkCalls().length, mails([email])]).toEqual([calls, [0]]);
    }
  });

  test.each([true, false])("a link in flight during a revoke is revoked and withheld (mail: %s)", async (mail) => {
    const emails = fresh(1);
    const { run, go, recorded } = await beginRun(desk, emails, { mail });
    let reply;
    gateway.intercept(isInvite, async (pass) => {
      reply = await pass();
      await revokeAll((before) => revokeRun(desk.as(other), { run, before }));
      return reply;
    });
    const { rows, halt } = await go();
    expect([rows[0].link, rows[0].state, mails(emails)]).toEqual([undefined, "revoked", [0]]);
    expect(await api.open(JSON.parse(reply.text))).toBe("otp_expired");
    expect((await resumeRun(desk.as(admin), { run, seen: halt.seq })).problem.message).toContain(
      `${other.email} revoked`,
    );
    expect((await again(admin, run, await recorded())).problem.code).toBe("run_halted");
  });

  test("an email in progress during a revoke is logged as sent, and its link stops working", async () => {
    const emails = fresh(1);
    const { run, go, recorded } = await beginRun(desk, emails, { mail: true });
    afterMail(async () => void (await revokeRun(desk.as(other), { run })));
    await go();
    expect(await recorded()).toMatchObject([{ state: "revoked", note: "The link had already been sent." }]);
    expect(await api.open({ action_link: linkIn(smtp.to(emails[0])[0]) })).toBe("otp_expired");
  });

  test("a stale tab neither resumes nor weakens a later halt", async () => {
    const { run, go } = await beginRun(desk, fresh(1));
    const paused = (await haltRun(desk.as(admin), { run, as: "paused" })).value;
    await haltRun(desk.as(other), { run, as: "cancelled" });
    for (const stale of [
      await resumeRun(desk.as(admin), { run, seen: paused.seq }),
      await haltRun(desk.as(admin), { run, as: "paused" }),
    ])
      expect(stale.problem.message).toContain(`${other.email} cancelled`);
    expect([(await go()).halt.as, gateway.linkCalls()]).toEqual(["cancelled", []]);
  });

  test("two admins who retry the stopped rows mail nobody twice", async () => {
    const users = [await api.create(), await api.create()];
    const emails = users.map(({ email }) => email);
    for (const { id } of users) await api.update(id, { ban_duration: "1h" });
    const { run, go, recorded } = await beginRun(desk, emails, { type: "recovery", mail: true });
    await go();
    const seen = await recorded();
    await api.update(users[0].id, { ban_duration: "none" });
    expect((await again(admin, run, seen)).value).toEqual({ positions: [0, 1], left: null });
    await go();
    expect((await again(other, run, seen)).problem.message).toContain("2 rows that changed");
    expect((await reopenRows(desk.as(other), { run, positions: [0, 1] })).value).toMatchObject({
      positions: [1],
      left: { code: "rows_changed" },
    });
    await go();
    expect(mails(emails)).toEqual([1, 0]);
  });

  test("a row is unknown and not reopened while its email is being sent, and stays unknown without an answer", async () => {
    const emails = fresh(1);
    const { run, go, recorded } = await beginRun(desk, emails, { mail: true });
    let midway;
    afterMail(async () => {
      const seen = await recorded();
      midway = [seen[0].state, (await again(other, run, seen)).problem?.message];
      return { ok: false, problem: { code: "mail_no_answer", message: "No answer.", uncertain: true } };
    });
    await go();
    await go();
    expect(midway).toEqual(["unknown", expect.stringContaining("in progress")]);
    expect([(await recorded())[0].state, mails(emails)]).toEqual(["unknown", [1]]);
    await again(admin, run, await recorded());
    await go();
    expect([(await recorded())[0].state, mails(emails)]).toEqual(["sent", [2]]);
  });

  test("a row is logged as sent before its chunk ends", async () => {
    const emails = fresh(2);
    const { go, recorded } = await beginRun(desk, emails, { mail: true });
    let release;
    const held = new Promise((resolve) => (release = resolve));
    gateway.intercept(
      (call) => isInvite(call) && call.body.email === emails[1],
      async (pass) => (await held, pass()),
    );
    const going = go();
    await expect.poll(async () => (await recorded())[0].state, { timeout: 5000 }).toBe("sent");
    release();
    await going;
  });
});
