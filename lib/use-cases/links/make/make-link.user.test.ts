import { afterAll, expect, test } from "vitest";
import { sendLink } from "@/lib/use-cases/links/send/send-link";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import { freshEmail, PASSWORD, withAuthenticator } from "@/test/contract/client";
import { actor, codes, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { linkIn, startSmtp } from "@/test/smtp";

const smtp = await startSmtp();
afterAll(() => smtp.close());
const desk = await openDesk({ env: smtp.env });
const { api, gateway, gotrue } = desk;
const admin = actor("admin");
const support = actor("support");
const unconfirmed = () => api.link("signup", freshEmail(), { password: PASSWORD });

test("nothing goes to an email that was never confirmed, and the new one gets what finishes the change", async () => {
  await desk.setPolicy({ notifyOwner: true });
  const user = await unconfirmed();
  const newEmail = freshEmail("new");
  const { links, notes } = await desk.made("email_change", user.email, { newEmail });
  expect(notes[0].message).toMatch(/never confirmed.*stranger.*Send nothing there/);
  expect(links.map(({ recipient, codeAddress }) => [recipient, codeAddress])).toEqual([[newEmail, newEmail]]);
  for (const { envelope } of links) await sendLink(desk.as(admin), { envelope });
  await desk.locks.settled();
  expect(smtp.to(user.email)).toEqual([]);
  const outcomes = [];
  for (const mail of smtp.to(newEmail)) outcomes.push(await api.open({ action_link: linkIn(mail) }));
  expect([outcomes, (await api.user(user.id)).email]).toEqual([["session"], newEmail]);
});

test("staff who may only send cannot have both links mailed to an email of their choice", async () => {
  await desk.setPolicy({ sendOnly: true, supportTypes: ["email_change_current", "email_change_new"] });
  for (const type of ["email_change", "email_change_current"])
    expect((await desk.stopped(type, (await unconfirmed()).email, { newEmail: freshEmail() }, support)).code).toBe(
      "unproved_move",
    );
  expect(gateway.linkCalls()).toEqual([]);
});

test("an anonymous account gets no reset link, and the next step signs it in", async () => {
  const email = freshEmail();
  const accountId = await gotrue.addAnonymous(email);
  const problem = await desk.stopped("recovery", email, { accountId });
  expect([problem.message, gateway.linkCalls()]).toEqual([expect.stringMatching(/anonymous.*password/), []]);
  expect((await desk.stopped("recovery", email)).code).toBe("anonymous");
  const { links, notes } = await desk.made(problem.steps[0].values.type, email, { accountId });
  expect(codes(notes)).toContain("still_anonymous");
  expect(await desk.open(links[0])).toBe("session");
  expect((await desk.stopped("invite", email)).steps).toMatchObject([{ values: { type: "magiclink" } }]);
});

test.each(["magiclink", "recovery", "invite", "signup", "email_change"])(
  "%s for an account of another audience names the audience",
  async (type) => {
    const user = await api.create({ aud: "partners" });
    const more = { accountId: user.id, password: PASSWORD, newEmail: freshEmail() };
    const { message } = await desk.stopped(type, user.email, more);
    expect(message).toContain("partners");
    expect(message).not.toMatch(/SSO|No account/);
  },
);

test("a forced reset leaves the password of an account that no link can reach", async () => {
  const { id } = await api.create({ aud: "partners" });
  const input = { project: "default", accountId: id, reason: "4821", factorIds: [], forceReset: true, redirectTo: "" };
  expect((await restoreAccess(desk.as(admin), input)).problem.code).toBe("other_audience");
  expect(gateway.calls.filter(({ method }) => method === "PUT")).toEqual([]);
});

test("an account whose sessions have the service role is for admins", async () => {
  const user = await api.create({ role: "service_role" });
  for (const more of [{}, { accountId: user.id }])
    expect((await desk.stopped("magiclink", user.email, more, support)).code).toBe("protected");
  expect((await desk.make("magiclink", user.email)).ok).toBe(true);
});

test.each(["recovery", "magiclink"])("%s for a Google account does not deny its password", async (type) => {
  const email = freshEmail();
  await api.update(await gotrue.addSocial(email, "google"), { password: PASSWORD });
  expect((await api.signIn(email)).status).toBe(200);
  const { notes } = await desk.made(type, email, { redirectTo: "/account" });
  expect(notes).toMatchObject([{ message: expect.stringContaining("google") }]);
  expect(notes[0].message).not.toMatch(/only|no password|adds a password/);
});

test("an authenticator is noted for an email change too", async () => {
  const { user } = await withAuthenticator(api);
  expect(codes((await desk.made("email_change", user.email, { newEmail: freshEmail() })).notes)).toEqual([
    "second_factor",
  ]);
});

test("a second sign-up has one note for the account and one for the earlier link, the password first", async () => {
  const { email } = await unconfirmed();
  const { notes } = await desk.made("signup", email, { password: "another password", metadata: '{"team": "red"}' });
  expect(notes).toMatchObject([
    { message: expect.stringMatching(/ignores the password.*stranger.*metadata/), steps: [{ do: "discard_password" }] },
    { code: "replaces_link" },
  ]);
});

test("without the server's settings, Linkdesk does not claim that both links are needed", async () => {
  gateway.intercept(
    ({ path }) => path === "/settings",
    () => answer(500, {}),
  );
  const { notes } = await desk.made("email_change_new", (await api.create()).email, { newEmail: freshEmail() });
  expect(codes(notes)).toEqual(["links_needed_unknown"]);
});

test.each(["magiclink", "invite"])(
  "%s to the unconfirmed email that an account is leaving warns first",
  async (type) => {
    const { email } = await unconfirmed();
    await desk.made("email_change", email, { newEmail: freshEmail() });
    expect((await desk.made(type, email)).notes[0].message).toMatch(/never confirmed.*could let a stranger in/);
  },
);
