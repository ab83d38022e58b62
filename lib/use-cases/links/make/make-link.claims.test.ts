import { expect, test } from "vitest";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { checkEmail } from "@/lib/use-cases/accounts/check-email";
import { revokeLink } from "@/lib/use-cases/links/track/revoke-link";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { actor, codes, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { startSmtp } from "@/test/smtp";

const desk = await openDesk({ env: (await startSmtp()).env });
const { api, gateway, gotrue } = desk;
const admin = actor("admin");
const support = actor("support");
const TYPES = ["invite", "signup", "magiclink", "recovery", "email_change"];
const more = () => ({ password: PASSWORD, newEmail: freshEmail() });
const offersInvite = ({ steps }) => steps.some(({ values }) => ["invite", "signup"].includes(values?.type));
const accountsAt = async (email) => (await api.search(email)).body.users;

async function moving() {
  const user = await api.create();
  const newEmail = freshEmail("new");
  return { user, newEmail, change: await desk.made("email_change", user.email, { newEmail }) };
}

test.each(TYPES)("%s for the email that an account is moving to names it, and the change survives", async (type) => {
  const { user, newEmail, change } = await moving();
  expect(await desk.open(change.links[1])).toBe("half done");
  const problem = await desk.stopped(type, newEmail, more());
  expect([problem.code, offersInvite(problem)]).toEqual(["address_pending", false]);
  expect(problem.message).toContain(user.email);
  expect((await checkEmail(desk.as(support), { project: "default", email: newEmail })).value.claim).toMatchObject({
    id: user.id,
  });
  expect([await accountsAt(newEmail), await desk.open(change.links[0])]).toEqual([[], "session"]);
});

test("the email that an account has left leads to it, unless it is now protected", async () => {
  const { user, newEmail, change } = await moving();
  const movedTo = async (who) =>
    (await checkEmail(desk.as(who), { project: "default", email: user.email })).value.movedTo;
  expect(await movedTo(support)).toBeUndefined();
  for (const link of change.links) await desk.open(link);
  expect(await movedTo(support)).toBe(newEmail);
  await desk.setPolicy({ protectedAddresses: [newEmail] });
  expect([await movedTo(support), await movedTo(admin)]).toEqual([undefined, newEmail]);
});

test("the claim holds while its account cannot be read", async () => {
  const { user, newEmail } = await moving();
  gateway.intercept(
    ({ path }) => path.includes(user.id),
    () => answer(500, { code: 500, error_code: "unexpected_failure", msg: "Database error loading user" }),
  );
  expect((await desk.stopped("invite", newEmail)).code).toBe("address_pending");
});

test.each([
  ["revoked", ({ change }) => revokeLink(desk.as(admin), change)],
  ["corrected", ({ user }) => desk.made("email_change", user.email, { newEmail: freshEmail() })],
  ["ended by a new password", ({ user }) => api.update(user.id, { password: "another password" })],
  ["left by a deleted account", ({ user }) => api.call("DELETE", `/admin/users/${user.id}`, {})],
  ["expired", () => desk.setPolicy({ lifetimeSeconds: 1 }).then(() => new Promise((end) => setTimeout(end, 1100)))],
])("a change that was %s frees the email", async (_, end) => {
  const change = await moving();
  await end(change);
  expect(await desk.open((await desk.made("invite", change.newEmail)).links[0])).toBe("session");
});

test("a second account cannot set out for the same email, but the first can start again", async () => {
  const { user, newEmail } = await moving();
  expect((await desk.stopped("email_change", (await api.create()).email, { newEmail })).code).toBe("new_email_pending");
  expect((await desk.make("email_change", user.email, { newEmail })).ok).toBe(true);
});

test("of a change and an invitation for one email at once, only one is generated", async () => {
  const user = await api.create();
  const newEmail = freshEmail("new");
  const both = await Promise.all([desk.make("email_change", user.email, { newEmail }), desk.make("invite", newEmail)]);
  expect(both.filter(({ ok }) => ok)).toHaveLength(1);
});

test("the email of a linked sign-in is in use for every type, and its owner may move there", async () => {
  const owner = await api.create();
  const other = await api.create();
  const linked = freshEmail("linked");
  await gotrue.linkIdentity(owner.id, "google", linked);
  for (const type of TYPES) {
    const problem = await desk.stopped(type, linked, more());
    expect([problem.code, offersInvite(problem)], type).toEqual(["address_linked", false]);
  }
  const refused = await desk.stopped("email_change", other.email, { newEmail: linked });
  expect([refused.code, refused.steps.map((step) => step.do)]).toEqual(["new_email_linked", ["focus"]]);
  expect(await accountsAt(linked)).toEqual([]);
  expect(codes((await desk.made("email_change", owner.email, { newEmail: linked })).notes)).toEqual([
    "linked_sign_in_stays",
  ]);
});

test("a stop offers no type that the staff member may not generate", async () => {
  await desk.setPolicy({ supportTypes: ["magiclink", "invite"] });
  const { steps } = await desk.stopped("invite", (await api.create()).email, {}, support);
  expect(steps).toMatchObject([{ values: { type: "magiclink" } }]);
  const pending = await desk.stopped("invite", (await moving()).newEmail, {}, support);
  expect(pending.steps.map(({ values }) => values.type)).toEqual([undefined]);

  await desk.setPolicy({ supportTypes: ["recovery"] });
  expect(offersInvite(await desk.stopped("recovery", freshEmail(), {}, support))).toBe(false);
  await desk.setPolicy({ supportTypes: ["invite"] });
  expect((await desk.stopped("invite", (await api.create()).email, {}, support)).steps).toMatchObject([{ do: "copy" }]);
});

test("a protected account's change shows support neither the account nor its email", async () => {
  const { user, newEmail } = await moving();
  await desk.setPolicy({ protectedAddresses: [user.email], supportTypes: [...LINK_TYPES], sendOnly: true });
  const seen = [
    await desk.stopped("invite", newEmail, {}, support),
    await desk.stopped("recovery", newEmail, {}, support),
    await desk.stopped("email_change", (await api.create()).email, { newEmail }, support),
  ];
  expect(codes(seen)).toEqual(Array(3).fill("protected"));
  const check = await checkEmail(desk.as(support), { project: "default", email: newEmail });
  expect(JSON.stringify([seen, check])).not.toMatch(new RegExp(`${user.email}|${user.id}`));
});

test("a change that a sign-in may have ended is not called live", async () => {
  const { user, newEmail } = await moving();
  await api.open(await api.link("magiclink", user.email));
  expect((await desk.stopped("invite", newEmail)).message).toMatch(/If that change is still pending/);
});

test("where GoTrue does not say whether an email is in use, neither does Linkdesk", async () => {
  gateway.intercept(
    ({ path }) => path === "/admin/users",
    () => answer(503, "<h1>Down</h1>"),
  );
  expect((await desk.stopped("recovery", freshEmail())).message).toContain("did not say");
  expect(codes((await desk.made("invite", freshEmail())).notes)).toEqual(["claim_unchecked", "no_password_page"]);
});

test("an invitation that meets an account of another audience says so", async () => {
  expect((await desk.stopped("invite", (await api.create({ aud: "partners" })).email)).code).toBe("address_hidden");
});

test("a change to an SSO account's email is noted", async () => {
  gateway.intercept(
    ({ path }) => path === "/settings",
    () => answer(200, { mailer_autoconfirm: false, saml_enabled: true, external: { email: true } }),
  );
  const newEmail = freshEmail();
  await gotrue.addSsoAccount(newEmail);
  expect(codes((await desk.made("email_change", (await api.create()).email, { newEmail })).notes)).toEqual([
    "sso_twin_new",
  ]);
});
