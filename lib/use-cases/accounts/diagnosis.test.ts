import { createHash, randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { restoreAccess } from "@/lib/use-cases/restore/restore-access";
import {
  changePair,
  freshEmail,
  linkSession,
  locationOf,
  PASSWORD,
  refusal,
  withAuthenticator,
} from "@/test/contract/client";
import { actor, openDesk } from "@/test/desk";
import { isSearch } from "@/test/gateway";
import { query } from "@/test/postgres";
import { addSamlProvider } from "@/test/saml";
import { diagnoseLookalike } from "./diagnose-lookalike";
import { viewAccount } from "./view-account";

const admin = actor("admin");
const support = actor("support");
const NEW_PASSWORD = "a brand new long password";
const SLACK = { "user-agent": "Slackbot-LinkExpanding 1.0 (+https://api.slack.com/robots)" };
const CHROME = { "user-agent": "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 Chrome/147.0.0.0" };

function helpersFor(desk) {
  const { api } = desk;
  async function diagnosisOf({ id }, by = admin) {
    const input = { project: "default", id };
    const lookalike = await diagnoseLookalike(desk.as(by), input);
    return lookalike.value ?? (await viewAccount(desk.as(by), input)).value.diagnosis;
  }
  const redeem = async (type, token_hash) =>
    (await api.call("POST", "/verify", { type, token_hash }, { bearer: null })).body;
  /** Does what the button offers, and returns the session that the customer gets from the link. */
  async function follow({ step }, { email }) {
    expect(step.do).toBe("fill");
    const { type, newEmail } = step.values;
    const { links } = await desk.made(type, email, { newEmail });
    let session;
    for (const { verifiesAs, secrets } of links) session = await redeem(verifiesAs, secrets.tokenHash);
    return session;
  }
  async function followAndSetPassword(diagnosis, user) {
    const { access_token } = await follow(diagnosis, user);
    await api.call("PUT", "/user", { password: NEW_PASSWORD }, { bearer: access_token });
    expect((await api.signIn(user.email, NEW_PASSWORD)).status).toBe(200);
  }
  const restore = ({ step }, more) =>
    restoreAccess(desk.as(admin), {
      ...{ project: "default", accountId: step.accountId, reason: "called back", confirmed: true, redirectTo: "" },
      ...{ liftBan: step.do === "lift_ban", factorIds: [], forceReset: false, ...more },
    });
  const openAs = (link, headers) =>
    api.call("GET", `/verify${new URL(link.action_link).search}`, undefined, { bearer: null, headers });
  const askForReset = (email, more) => api.call("POST", "/recover", { email, ...more }, { bearer: null });
  return { diagnosisOf, follow, followAndSetPassword, restore, redeem, openAs, askForReset };
}

describe.each([
  ["without", false],
  ["with", true],
])("%s the database connection", async (_, reader) => {
  const desk = await openDesk({ reader });
  const { api, gotrue } = desk;
  const { diagnosisOf, follow, followAndSetPassword, restore, askForReset } = helpersFor(desk);

  test("a banned customer gets in once an admin has lifted the ban, and support can only pass it on", async () => {
    const user = await api.create({ ban_duration: "24h" });
    expect(refusal(await api.signIn(user.email))).toBe("400 user_banned");
    expect(await diagnosisOf(user, support)).toMatchObject({ cause: "banned", step: { do: "copy" } });
    await restore(await diagnosisOf(user));
    expect((await api.signIn(user.email)).status).toBe(200);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("a customer who never confirmed gets in with their password after a sign-in link", async () => {
    const user = await api.create({ email_confirm: false });
    expect(refusal(await api.signIn(user.email))).toBe("400 email_not_confirmed");
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis.cause).toBe("unconfirmed");
    await follow(diagnosis, user);
    expect((await api.signIn(user.email)).status).toBe(200);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("someone whose invitation expired gets in with a new one", async () => {
    const user = await api.link("invite", freshEmail());
    await gotrue.expireLinks(user.id);
    expect([await api.open(user), (await api.signIn(user.email)).status]).toEqual(["otp_expired", 400]);
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis).toMatchObject({ cause: "invited", step: { values: { type: "invite" } } });
    await followAndSetPassword(diagnosis, user);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("a company account has no password and no link, and is sent to its SSO", async () => {
    const email = freshEmail();
    const id = await gotrue.addSsoAccount(email);
    expect(refusal(await api.signIn(email))).toBe("400 invalid_credentials");
    expect(refusal(await api.generate({ type: "recovery", email }))).toBe("404 user_not_found");
    expect(await diagnosisOf({ id })).toMatchObject({ cause: "sso", step: { text: expect.stringContaining("SSO") } });
  });

  test("after an unfinished email change, the new email signs in once the change is repeated", async () => {
    const user = await api.create();
    const { next, new_email } = await changePair(api, user);
    expect(await api.open(next)).toBe("half done");
    expect(refusal(await api.signIn(new_email))).toBe("400 invalid_credentials");
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis.message).toContain(new_email);
    expect(diagnosis.message.includes("only one of its two links")).toBe(reader);
    await follow(diagnosis, user);
    expect((await api.signIn(new_email)).status).toBe(200);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("a customer without their authenticator gets a whole session once it is removed", async () => {
    const { user, factor } = await withAuthenticator(api);
    async function changePassword() {
      const bearer = (await api.signIn(user.email)).body.access_token;
      return api.call("PUT", "/user", { password: NEW_PASSWORD }, { bearer });
    }
    expect(refusal(await changePassword())).toBe("401 insufficient_aal");
    expect((await diagnosisOf(user, support)).step.do).toBe("copy");
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis).toMatchObject({ cause: "second_factor", step: { do: "remove_authenticator" } });
    await restore(diagnosis, { factorIds: [factor.id] });
    expect((await changePassword()).status).toBe(200);
  });

  test("a customer whose own reset mail never came gets in with a link from staff", async () => {
    const user = await api.create();
    expect(refusal(await api.signIn(user.email, "a forgotten password"))).toBe("400 invalid_credentials");
    expect((await askForReset(user.email)).status).toBe(200);
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis.cause).toBe("own_request");
    await followAndSetPassword(diagnosis, user);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test.each([
    ["a +tag", (email) => email.replace("@", "+shop@")],
    ["a slip in the domain", (email) => email.replace("example", "exmaple")],
    ["a slip in the name", (email) => email.replace("lace@", "lce@")],
  ])("a customer whose real account has %s is led to that one", async (_, respell) => {
    const email = `${randomUUID().slice(0, 8)}.lovelace@example.com`;
    const real = await api.create({ email: respell(email) });
    await api.signIn(real.email);
    const user = await api.create({ email, password: "another long password", email_confirm: false });
    expect(refusal(await api.signIn(email))).toBe("400 invalid_credentials");
    const { cause, step } = await diagnosisOf(user);
    expect(cause).toBe("lookalike");
    expect((await api.signIn(step.values.email)).status).toBe(200);
    expect(await diagnosisOf(real)).toBeNull();
    expect(desk.gateway.calls.filter(isSearch)).toHaveLength(reader ? 0 : 2);
  });

  test("support learns nothing of a protected account, nor that it has nearly the same email", async () => {
    const user = await api.create();
    const vip = await api.create({ email: user.email.replace("@", "+vip@"), app_metadata: { tier: "vip" } });
    await desk.setPolicy({ protectedMetadata: ["tier=vip"] });
    expect((await diagnosisOf(user)).message).toContain(vip.email);
    expect(await diagnosisOf(user, support)).toBeNull();
    for (const read of [viewAccount, diagnoseLookalike])
      expect((await read(desk.as(support), { project: "default", id: vip.id })).problem.code).toBe("protected");
  });

  test("healthy accounts get no blame", async () => {
    const fresh = await api.create();
    const banOver = await api.create({ ban_duration: "1ms" });
    const helped = await api.create();
    await desk.made("recovery", helped.email);
    const recovered = await api.create();
    await askForReset(recovered.email);
    await api.signIn(recovered.email);
    const stillMoving = await api.create();
    await changePair(api, stillMoving);
    await api.signIn(stillMoving.email);
    const googleToo = await api.create();
    await gotrue.linkIdentity(googleToo.id, "google", googleToo.email);
    const guest = { id: await gotrue.addAnonymous(freshEmail()) };
    const numbered = await api.create({ email: fresh.email.replace("@", "1@") });
    const healthy = { fresh, banOver, helped, recovered, stillMoving, googleToo, guest, numbered };
    for (const [kind, user] of Object.entries(healthy)) expect(await diagnosisOf(user), kind).toBeNull();
  });
});

describe("with the database connection only", async () => {
  const desk = await openDesk({ reader: true });
  const { api, gotrue } = desk;
  const { diagnosisOf, followAndSetPassword, restore, redeem, openAs, askForReset } = helpersFor(desk);

  test("a Google account has no password until a reset link sets one", async () => {
    const email = freshEmail();
    const user = { email, id: await gotrue.addSocial(email, "google") };
    expect(refusal(await api.signIn(email))).toBe("400 invalid_credentials");
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis.message).toMatch(/no password.*Google/);
    await followAndSetPassword(diagnosis, user);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("an imported hash that GoTrue cannot check defeats an ordinary reset, and a forced one replaces it", async () => {
    const user = await api.create();
    await gotrue.importForeignHash(user.id);
    expect(refusal(await api.signIn(user.email, PASSWORD))).toBe("500 unexpected_failure");
    const setPassword = ({ access_token: bearer }) => api.call("PUT", "/user", { password: NEW_PASSWORD }, { bearer });
    expect(refusal(await setPassword(await linkSession(api, user.email)))).toBe("500 unexpected_failure");
    expect((await diagnosisOf(user, support)).step.do).toBe("copy");
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis).toMatchObject({ cause: "uncheckable_password", step: { do: "force_reset" } });
    const [link] = (await restore(diagnosis, { forceReset: true })).value.made.links;
    await setPassword(await redeem("recovery", link.secrets.tokenHash));
    expect((await api.signIn(user.email, NEW_PASSWORD)).status).toBe(200);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("a link that a chat's preview used up is replaced, and one that a person used is not blamed", async () => {
    const user = await api.create();
    const link = await api.link("recovery", user.email);
    await openAs(link, SLACK);
    expect(await api.open(link)).toBe("otp_expired");
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis.message).toMatch(/used up by Slack’s link preview/);
    await followAndSetPassword(diagnosis, user);
    expect(await diagnosisOf(user)).toBeNull();
    await openAs(await api.link("magiclink", user.email), CHROME);
    expect(await diagnosisOf(user)).toBeNull();
  });

  test("an authenticator that the last sign-in passed is not blamed", async () => {
    expect(await diagnosisOf((await withAuthenticator(api)).user)).toBeNull();
  });

  // The sandbox has no PKCE flow.
  test.runIf(gotrue.real)("their own PKCE link, opened by a scanner, is replaced", async () => {
    const user = await api.create();
    const code_challenge = createHash("sha256").update(randomUUID()).digest("base64url");
    await askForReset(user.email, { code_challenge, code_challenge_method: "s256" });
    const [{ recovery_token }] = await query(
      process.env.TEST_GOTRUE_DB,
      `select recovery_token from auth.users where id = '${user.id}'`,
    );
    const open = () => api.call("GET", `/verify?type=recovery&token=${recovery_token}`, undefined, { bearer: null });
    expect(locationOf(await open())).toMatch(/\?code=/);
    expect(locationOf(await open())).toMatch(/otp_expired/);
    const diagnosis = await diagnosisOf(user);
    expect(diagnosis.message).toMatch(/used up .+ without signing anyone in/);
    await followAndSetPassword(diagnosis, user);
    expect(await diagnosisOf(user)).toBeNull();
  });
});

// The sandbox has no SAML.
describe.runIf(process.env.TEST_GOTRUE_SAML_URL)("with a company's identity provider", async () => {
  const desk = await openDesk({ group: "saml" });

  test("a customer whom no password lets in gets in by SSO, as the reply tells them", async () => {
    const signInAtCompany = await addSamlProvider(desk.gotrue);
    const user = await signInAtCompany(freshEmail());
    expect(refusal(await desk.api.signIn(user.email))).toBe("400 invalid_credentials");
    expect((await helpersFor(desk).diagnosisOf(user)).step.text).toMatch(/Choose single sign-on/);
    expect((await signInAtCompany(user.email)).id).toBe(user.id);
  });
});
