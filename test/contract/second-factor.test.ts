import { expect, test } from "vitest";
import { freshEmail, refusal, tokenOf, totp, withAuthenticator } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

async function resetPassword(user) {
  const link = await api.link("recovery", user.email);
  const bearer = (await api.call("POST", "/verify", { type: "recovery", token_hash: tokenOf(link) })).body.access_token;
  const reply = await api.call("PUT", "/user", { password: "a brand new password" }, { bearer });
  return reply.status === 200 ? "changed" : refusal(reply);
}

test("recovery does not get past an authenticator until it is removed", async () => {
  const { user, factor } = await withAuthenticator(api);
  const factors = (await api.user(user.id)).factors.map(({ factor_type, status }) => `${factor_type} ${status}`);
  const before = await resetPassword(user);
  const removed = (await api.call("DELETE", `/admin/users/${user.id}/factors/${factor.id}`)).status;
  expect(factors).toEqual(["totp verified"]);
  expect(before).toBe("401 insufficient_aal");
  expect(removed).toBe(200);
  expect(await resetPassword(user)).toBe("changed");
});

test("the reply of generate_link has the account's factors and identities", async () => {
  const { user, factor } = await withAuthenticator(api);
  const link = await api.link("recovery", user.email);
  expect(link.factors).toMatchObject([{ id: factor.id, factor_type: "totp", status: "verified" }]);
  expect(link.identities).toMatchObject([{ provider: "email", email: user.email }]);
  expect(JSON.stringify(link)).not.toContain(factor.totp.secret);
});

test("a reply without factors leaves the field out", async () => {
  const link = await api.link("invite", freshEmail());
  expect(link).not.toHaveProperty("factors");
  expect(link.identities).toMatchObject([{ provider: "email", email: link.email }]);
});

test("a factor that was never verified is listed but blocks nothing", async () => {
  const user = await api.create();
  const bearer = (await api.signIn(user.email)).body.access_token;
  await api.call("POST", "/factors", { factor_type: "totp" }, { bearer });
  expect((await api.user(user.id)).factors).toMatchObject([{ status: "unverified" }]);
  expect(await resetPassword(user)).toBe("changed");
});

test("the right code, and only that, lets a recovery change the password", async () => {
  const { user, factor } = await withAuthenticator(api);
  const token_hash = tokenOf(await api.link("recovery", user.email));
  const bearer = (await api.call("POST", "/verify", { type: "recovery", token_hash })).body.access_token;
  const challenge_id = (await api.call("POST", `/factors/${factor.id}/challenge`, {}, { bearer })).body.id;
  const enter = (code) => api.call("POST", `/factors/${factor.id}/verify`, { challenge_id, code }, { bearer });
  expect(refusal(await enter("0"))).toBe("422 mfa_verification_failed");
  const raised = (await enter(totp(factor.totp.secret))).body.access_token;
  expect((await api.call("PUT", "/user", { password: "a brand new password" }, { bearer: raised })).status).toBe(200);
});

test("a factor cannot be removed through another account", async () => {
  const { factor } = await withAuthenticator(api);
  const path = `/admin/users/${(await api.create()).id}/factors/${factor.id}`;
  expect(refusal(await api.call("DELETE", path))).toBe("404 mfa_factor_not_found");
});
