import { afterAll, describe, expect, test } from "vitest";
import { revokeLink } from "@/lib/use-cases/links/track/revoke-link";
import { changePair, freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";

const smtp = await startSmtp();
afterAll(() => smtp.close());
const lost = (newEmail = freshEmail("new")) => ({ newEmail, lostMailbox: true, checked: true });
const isConfirmation = ({ method, path }) => method === "POST" && path === "/verify";

describe.each(["standard", "autoconfirm", "strict"])("a lost mailbox (%s)", async (group) => {
  const desk = await openDesk({ group, env: smtp.env });

  test("only the new email gets a link, and only using it moves the account", async () => {
    const user = await desk.api.create({ user_metadata: { language: "Deutsch" } });
    const request = lost();
    const { links } = await desk.made("email_change_current", user.email, request);
    expect(links.map(({ recipient, advice }) => [recipient, advice.all])).toEqual([[request.newEmail, ""]]);
    const before = await desk.api.user(user.id);
    expect([before.email, before.last_sign_in_at]).toEqual([user.email, undefined]);
    expect([await desk.open(links[0]), (await desk.api.user(user.id)).email]).toEqual(["session", request.newEmail]);

    await desk.locks.settled();
    expect(smtp.to(user.email).map(({ subject }) => subject)).toEqual([
      expect.stringContaining("anderen E-Mail-Adresse"),
    ]);
    expect(smtp.to(user.email)[0].text).not.toMatch(/http|new\./);
    expect(await desk.events(user.email)).toContainEqual(
      expect.objectContaining({ action: "account.lost_mailbox", outcome: "ok", reason: "ticket 4821" }),
    );
  });

  test("it can be revoked until it is used", async () => {
    const made = await desk.made("email_change", (await desk.api.create()).email, lost());
    await revokeLink(desk.as(actor("admin")), { id: made.id });
    expect(await desk.open(made.links[0])).toBe("otp_expired");
  });
});

describe.each(["standard", "autoconfirm"])("the link for the current email (%s)", async (group) => {
  const desk = await openDesk({ group });

  test("a link that is already in the lost mailbox ends", async () => {
    const user = await desk.api.create();
    const newEmail = freshEmail("new");
    await changePair(desk.api, user, newEmail);
    const earlier = await desk.api.link("email_change_current", user.email, { new_email: newEmail });
    await desk.made("email_change_new", user.email, lost(newEmail));
    expect([await desk.api.open(earlier), (await desk.api.user(user.id)).email]).toEqual(["otp_expired", user.email]);
  });

  test("is confirmed on a fresh answer alone, whatever Linkdesk remembers", async () => {
    let stale = true;
    desk.gateway.intercept(
      ({ path }) => stale && path === "/settings",
      () => answer(200, { mailer_autoconfirm: group === "standard", external: { email: true } }),
    );
    await desk.connections[0].probes.settings();
    stale = false;
    await desk.made("email_change", (await desk.api.create()).email, lost());
    expect(desk.gateway.calls.filter(isConfirmation)).toHaveLength(group === "standard" ? 1 : 0);
  });
});

describe("what stops a lost mailbox", async () => {
  const desk = await openDesk({ env: smtp.env });
  const stopped = async (request, by) =>
    (await desk.stopped("email_change", (await desk.api.create()).email, request, by))?.code;

  test("it is for admins who have checked", async () => {
    await desk.setPolicy({ supportTypes: ["email_change_current", "email_change_new"] });
    expect(await stopped({ ...lost(), rehearsal: true }, actor("support"))).toBe("lost_mailbox");
    expect(await stopped({ ...lost(), checked: false })).toBe("caller_unchecked");
    expect(desk.gateway.linkCalls()).toEqual([]);
  });

  test("without GoTrue's settings nothing is generated", async () => {
    desk.gateway.intercept(
      ({ path }) => path === "/settings",
      () => answer(503, "<h1>Down</h1>"),
    );
    expect([await stopped(lost()), desk.gateway.linkCalls()]).toEqual(["settings_unread", []]);
  });

  test("no link is shown unless the old half was confirmed", async () => {
    desk.gateway.intercept(isConfirmation, () =>
      answer(429, { error_code: "over_request_rate_limit", msg: "Slow down" }),
    );
    expect(await stopped(lost())).toBe("gotrue_busy");
  });

  test("an email that was never confirmed is sent nothing", async () => {
    const { email } = await desk.api.link("signup", freshEmail(), { password: PASSWORD });
    const { links } = await desk.made("email_change", email, lost());
    await desk.locks.settled();
    expect([smtp.to(email), await desk.open(links[0])]).toEqual([[], "session"]);
  });
});

describe("staff who may only send", async () => {
  const desk = await openDesk({ env: smtp.env });

  test("cannot have the new email's link alone mailed, which would move the account", async () => {
    await desk.setPolicy({ sendOnly: true, supportTypes: ["email_change_current", "email_change_new"] });
    const stopped = async (type, role) =>
      desk.stopped(type, (await desk.api.create()).email, { newEmail: freshEmail() }, actor(role));
    expect([(await stopped("email_change_new", "support")).code, desk.gateway.linkCalls()]).toEqual([
      "new_half_alone",
      [],
    ]);
    expect([await stopped("email_change", "support"), await stopped("email_change_new", "admin")]).toEqual([
      undefined,
      undefined,
    ]);
  });
});
