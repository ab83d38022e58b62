import { expect, test } from "vitest";
import { watchLinks } from "@/lib/use-cases/links/track/watch-links";
import { freshEmail, locationOf, PASSWORD } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { following } from "./following";

const CHROME =
  "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36";
const SLACK = "Slackbot-LinkExpanding 1.0 (+https://api.slack.com/robots)";

const desk = await openDesk({ reader: true });
const { api } = desk;
const { status, revoke, use } = following(desk);
const reset = async () => desk.made("recovery", (await api.create()).email);

/** Gives the session's access token. */
async function openWith(agent, link) {
  const path = `/verify${new URL(link.secrets.actionLink).search}`;
  const reply = await api.call("GET", path, undefined, { bearer: null, headers: { "user-agent": agent } });
  return new URLSearchParams(locationOf(reply).split("#")[1]).get("access_token");
}

test.each(["recovery", "invite", "email_change"])("a used %s link says when, and by which browser", async (type) => {
  const email = type === "invite" ? freshEmail() : (await api.create()).email;
  const made = await desk.made(type, email, type === "email_change" ? { newEmail: freshEmail() } : {});
  for (const link of made.links) await openWith(CHROME, link);
  const seen = await status(made);
  expect(seen.explanation).toMatch(/^Used \d seconds? after it was generated \(.+\), by Chrome on Windows\.$/);
  expect(seen.spentBy).toBeUndefined();
});

test("a preview that spent a link is named, and holds a session until that ends", async () => {
  const made = await reset();
  const bearer = await openWith(SLACK, made.links[0]);
  expect((await status(made)).spentBy).toEqual({ name: "Slack’s link preview", holdsSession: true });
  await api.call("POST", "/logout", {}, { bearer });
  expect(await status(made)).toMatchObject({ state: "used", spentBy: { holdsSession: false } });
});

test("use is kept once seen, also when nobody was watching, and not guessed where the evidence has gone", async () => {
  const seen = await reset();
  const unseen = await reset();
  await openWith(CHROME, seen.links[0]);
  await watchLinks(desk);
  await openWith(CHROME, unseen.links[0]);
  for (const { account } of [seen, unseen]) await api.update(account.id, { password: `another ${PASSWORD}` });
  expect(await status(seen)).toMatchObject({
    state: "used",
    explanation: expect.stringContaining("Chrome on Windows"),
  });
  expect(await status(unseen)).toMatchObject({
    state: "signed_in",
    explanation: expect.stringContaining("new password"),
  });
});

test("after a sign-out a link is still known to be used, though not by what", async () => {
  const made = await reset();
  await api.call("POST", "/logout", {}, { bearer: await openWith(CHROME, made.links[0]) });
  expect(await status(made)).toMatchObject({
    state: "used",
    explanation: expect.stringMatching(/^Used at or before .* UTC\.$/),
  });
});

test("the use of a newer link is not put down to the one that it replaced", async () => {
  const first = await reset();
  await api.open(await api.link("magiclink", first.account.email));
  expect((await status(first)).state).toBe("replaced");
});

test("a code that outlives its link is said to, and Revoke ends it", async () => {
  const { email } = await api.create({ email_confirm: false });
  const made = await desk.made("recovery", email);
  await api.open(await api.link("signup", email, { password: PASSWORD }));
  expect(await status(made)).toMatchObject({ state: "code_only", revocable: true, usable: false });
  await revoke(made);
  expect(await use(made, "code")).toBe(false);
});

test.each([
  [0, /confirmed from the current email/],
  [1, /confirmed from the new email/],
])("an email change shows that half %i is done", async (done, words) => {
  const made = await desk.made("email_change", (await api.create()).email, { newEmail: freshEmail() });
  await desk.open(made.links[done]);
  expect(await status(made)).toMatchObject({
    state: "pending",
    done: [made.links[done].type],
    explanation: expect.stringMatching(words),
  });
  expect(await desk.open(made.links[1 - done])).toBe("session");
  expect(await status(made)).toMatchObject({ state: "used", moved: true });
});

test("an email change whose new address was taken is not called pending", async () => {
  const newEmail = freshEmail();
  const made = await desk.made("email_change", (await api.create()).email, { newEmail });
  await api.create({ email: newEmail });
  expect(await status(made)).toMatchObject({ state: "blocked", explanation: expect.stringContaining("taken") });
  expect(await use(made, "link")).toBe(false);
});

test("an invitation is not called used when an admin confirmed the account", async () => {
  const made = await desk.made("invite", freshEmail());
  await api.update(made.account.id, { email_confirm: true });
  expect([(await status(made)).state, await use(made, "link"), await use(made, "code")]).toEqual([
    "ended",
    false,
    false,
  ]);
});

test("a reset link is not called pending after an admin moved the account", async () => {
  const made = await reset();
  await api.update(made.account.id, { email: freshEmail() });
  const { state } = await status(made);
  expect(state === "pending").toBe(await use(made, "link"));
  expect(state).not.toBe("used");
});

const pair = async () => desk.made("email_change", (await api.create()).email, { newEmail: freshEmail() });

test("a pair with one half made again elsewhere can still be revoked", async () => {
  const made = await pair();
  await api.link("email_change_current", made.account.email, { new_email: made.account.newEmail });
  expect(await status(made)).toMatchObject({
    state: "replaced",
    revocable: true,
    explanation: expect.stringContaining("the other still works"),
  });
  await revoke(made);
  expect(await desk.open(made.links[1])).toBe("otp_expired");
});

test("a pair whose other half the desk made again is used once its own half is", async () => {
  const made = await pair();
  const again = await desk.made("email_change_new", made.account.email, { newEmail: made.account.newEmail });
  await desk.open(made.links[0]);
  expect([(await status(made)).state, (await status(again)).state]).toEqual(["used", "pending"]);
  expect(await use(again, "link")).toBe(true);
});

test("a half that was never made is not called done", async () => {
  const made = await desk.made("email_change_new", (await api.create()).email, { newEmail: freshEmail() });
  await api.sendHash("email_change", made.links[0].secrets.tokenHash);
  expect(await status(made)).toMatchObject({
    state: "pending",
    done: [],
    explanation: expect.stringMatching(/^One of the two/),
  });
});

test("an invitation that was seen to be replaced stays so when its replacement is used", async () => {
  const made = await desk.made("invite", freshEmail());
  const signup = await api.link("signup", made.account.email, { password: PASSWORD });
  await watchLinks(desk);
  await api.open(signup);
  expect((await status(made)).state).toBe("replaced");
});

test.each([
  // An update that names the email marks it as verified, which leaves the same evidence as the link.
  ["signup", ({ email }) => ({ email, email_confirm: true }), "accepted"],
  ["signup", ({ email }) => ({ email, email_confirm: true, password: PASSWORD }), "accepted"],
  ["signup", () => ({ email_confirm: true }), "ended"],
  ["email_change", ({ newEmail }) => ({ email: newEmail, password: PASSWORD }), "ended"],
])(
  "%s is not called used where an admin did its work and a password sign-in followed (%#)",
  async (type, change, state) => {
    const made = type === "signup" ? await desk.made(type, freshEmail(), { password: PASSWORD }) : await pair();
    const { email } = (await api.update(made.account.id, change(made.account))).body;
    expect((await api.signIn(email)).status).toBe(200);
    expect((await status(made)).state).toBe(state);
  },
);

test("an invitation is accepted although the account's email identity has another email", async () => {
  const email = freshEmail();
  await desk.gotrue.setEmailInSql((await api.create({ email_confirm: false })).id, email);
  const made = await desk.made("invite", email);
  await openWith(CHROME, made.links[0]);
  expect((await status(made)).state).toBe("accepted");
});

test("a banned account's code is not said to sign in, and can be revoked", async () => {
  const { id, email } = await api.create({ email_confirm: false });
  const made = await desk.made("recovery", email);
  await api.update(id, { email_confirm: true });
  await api.update(id, { ban_duration: "1h" });
  expect([await status(made), await use(made, "code")]).toMatchObject([
    { state: "ended", revocable: true, usable: false },
    false,
  ]);
});

test("a link that follows at once does not wipe the use of the last", async () => {
  const made = await reset();
  await openWith(SLACK, made.links[0]);
  await desk.made("recovery", made.account.email);
  expect((await status(made)).spentBy).toMatchObject({ holdsSession: true });
});
