import { afterAll, afterEach, expect, test, vi } from "vitest";
import { smtpMailer } from "@/lib/adapters/mail/smtp-transport";
import { renderMessage } from "@/lib/domain/messages/render";
import { revokeLink } from "@/lib/use-cases/links/track/revoke-link";
import { setEarlyExpiry } from "@/lib/use-cases/links/track/early-expiry";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { LOGO } from "@/test/sample-mail";
import { linkIn, startSmtp } from "@/test/smtp";
import { sendLink } from "./send-link";

const smtp = await startSmtp();
const desk = await openDesk({ env: smtp.env });
const { api } = desk;
const admin = actor("admin");
const support = actor("support");
afterAll(() => smtp.close());
afterEach(() => vi.useRealTimers());

test("a mail has text and HTML, goes only to the link's recipient, and a name adds neither markup nor headers", async () => {
  const full_name = "<img src=x>{{code}}\r\nBcc: other@example.com";
  const user = await api.create({ email: `o'neil+${freshEmail()}`, user_metadata: { full_name } });
  await desk.setPolicy({
    lifetimeSeconds: 3600,
    templates: { recovery: { subject: "For {{name}}", body: "Hi {{name}}\n\n{{link}}\n{{validity}}" } },
  });
  const { id, links } = await desk.made("recovery", user.email);
  await setEarlyExpiry(desk.as(admin), { id, minutes: 10 });
  expect((await sendLink(desk.as(admin), links[0])).ok).toBe(true);

  const [mail] = smtp.to(user.email);
  expect([mail.recipients, mail.headers.has("bcc"), mail.subject]).toEqual([
    [user.email],
    false,
    "For <img src=x>{{code}} Bcc: other@example.com",
  ]);
  expect(mail.html).not.toContain("<img");
  expect(mail.html.match(/<a [^>]*href="([^"]*)"/)[1].replaceAll("&amp;", "&")).toBe(linkIn(mail));
  expect(mail.text).toContain("expires in 10 minutes");
  expect(await api.open({ action_link: linkIn(mail) })).toBe("session");
  expect((await desk.events(user.email)).at(-1)).toMatchObject({ action: "link.send", outcome: "ok" });
});

test("an envelope opens only whole, for its maker, for a while, and while the link works", async () => {
  const { email } = await api.create();
  const { id, links } = await desk.made("recovery", email);
  const [{ envelope, secrets }] = links;
  const codeOf = async (by, sealed) => (await sendLink(desk.as(by), { envelope: sealed })).problem?.code;
  expect(Buffer.from(envelope, "base64url").toString("latin1")).not.toContain(secrets.tokenHash);
  expect([await codeOf(support, envelope), await codeOf(admin, `A${envelope}`)]).toEqual([
    "envelope_expired",
    "envelope_expired",
  ]);
  await revokeLink(desk.as(admin), { id });
  expect(await codeOf(admin, envelope)).toBe("link_ended");
  vi.setSystemTime(Date.now() + 31 * 60_000);
  expect([await codeOf(admin, envelope), smtp.to(email)]).toEqual(["envelope_expired", []]);
});

test("send-only staff get no secret, not even from a refusal that quotes the mail, and no signup", async () => {
  await desk.setPolicy({ sendOnly: true });
  const { email } = await api.create();
  const made = await desk.made("magiclink", email, {}, support);
  smtp.refusal = "Spam:";
  const refused = await sendLink(desk.as(support), made.links[0]);
  smtp.refusal = null;
  expect(refused.problem.message).toContain("refused the message");
  await sendLink(desk.as(support), made.links[0]);

  const [mail] = smtp.to(email);
  for (const secret of [/[0-9a-f]{56}/.exec(mail.text)[0], /enter (\d+)/.exec(mail.text)[1]]) {
    expect(JSON.stringify([made, refused, desk.logged])).not.toMatch(new RegExp(`\\b${secret}\\b`));
  }
  expect((await desk.stopped("signup", freshEmail(), { password: PASSWORD }, support)).code).toBe("type_not_allowed");
  expect((await desk.made("recovery", email)).links[0].secrets).not.toBeNull();
});

test("the owner gets a notice without link or code, at the present email", async () => {
  await desk.setPolicy({ notifyOwner: true });
  const user = await api.create();
  const newEmail = freshEmail();
  const invited = freshEmail();
  const { links } = await desk.made("email_change_new", user.email, { newEmail });
  await desk.made("invite", invited);
  await desk.locks.settled();
  expect(smtp.to(user.email)).toHaveLength(1);
  expect(smtp.to(user.email)[0].text).not.toMatch(new RegExp(`http|${links[0].secrets.code}`));
  expect([smtp.to(newEmail), smtp.to(invited)]).toEqual([[], []]);
  expect((await desk.events(user.email)).at(-1)).toMatchObject({ action: "link.notice", outcome: "ok" });
});

test("a wrong mail password and a server without TLS are each named", async () => {
  const check = async (url) => (await smtpMailer({ url, from: "a@example.com" }).check()).problem.message;
  expect(await check(smtp.env.SMTP_URL.replace("mail%20", ""))).toContain("user name or password");
  expect(await check(`${smtp.env.SMTP_URL}?requireTLS=true`)).toContain("no TLS");
});

test.each([undefined, "default", "Production", "abcdefgh.supabase.co"])(
  "a project that is called %s shows customers no name",
  async (name) => {
    const { email } = await api.create();
    await desk.setPolicy({ name, templates: { recovery: { subject: "[{{project}}]", body: "{{link}}" } } });
    await sendLink(desk.as(admin), (await desk.made("recovery", email)).links[0]);
    await sendLink(desk.as(admin), (await desk.made("magiclink", email)).links[0]);
    expect(smtp.to(email).map(({ subject }) => subject)).toEqual(["[]", "Your sign-in link"]);
  },
);

test("a link's mail, its draft and the owner's notice all have the product's name and support contact", async () => {
  const { email } = await api.create();
  await desk.setPolicy({ name: "Acme", supportContact: "help@example.com", notifyOwner: true });
  const [link] = (await desk.made("recovery", email)).links;
  await sendLink(desk.as(admin), link);
  await desk.locks.settled();
  const draft = renderMessage(link, { link: "L", code: "C" }, null);
  const messages = [...smtp.to(email), { subject: draft.subject, text: draft.body }];
  expect(messages).toHaveLength(3);
  for (const { subject, text } of messages)
    expect([subject, text]).toEqual([expect.stringContaining("Acme"), expect.stringContaining("help@example.com")]);
});

test("saving a logo logs that it changed, and not the image", async () => {
  await desk.setPolicy({ logo: LOGO });
  expect(JSON.parse(JSON.parse(desk.logged.at(-1)).detail).logo).toBe("added");
});

test.each([
  ["nl", "Dutch"],
  ["sv_SE.UTF-8", "Swedish"],
  ["Nederlands", "Dutch"],
  ["Italian", "Italian"],
  ["nl, de", undefined],
  ["<b>call 555</b>", undefined],
])("for the account's language %j, staff are told that %s is missing", async (locale, missing) => {
  const { email } = await api.create({ user_metadata: { locale } });
  const { notes } = await desk.made("magiclink", email);
  expect(notes.filter(({ code }) => code === "language_missing").map(({ message }) => message)).toEqual(
    missing ? [expect.stringMatching(`no messages in ${missing}. It uses English`)] : [],
  );
});
