import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { connect, freshEmail, locationOf, refusal } from "../../test/contract/client";
import { MAX_BODY_BYTES } from "./formats/body";
import { createSandbox } from "./sandbox";
import { serveSandbox } from "./serve";
import { newAccount } from "./state/account";
import { Accounts } from "./state/accounts";
import { SAMPLE_ACCOUNTS } from "./state/samples";
import { Sessions } from "./state/sessions";

let served, api;

beforeEach(async () => {
  served = await serveSandbox({}, 0);
  api = connect(served.url, served.sandbox.key);
});

afterEach(async () => {
  vi.useRealTimers();
  await served.close();
});

test("each sample account is in the state that its label names", async () => {
  const [ada, confirmed, unconfirmed, invited, banned, authenticator, sso] = await Promise.all(
    SAMPLE_ACCOUNTS.map(({ id }) => api.user(id)),
  );
  expect(ada).toMatchObject({ email: "ada@example.com", user_metadata: { full_name: "Ada Lovelace" } });
  expect(await api.open(await api.link("recovery", confirmed.email))).toBe("session");
  expect(unconfirmed).not.toHaveProperty("email_confirmed_at");
  expect(invited).toHaveProperty("invited_at");
  expect(await api.open(await api.link("recovery", banned.email))).toBe("user_banned");
  expect(authenticator.factors).toMatchObject([{ status: "verified" }]);
  expect((await api.call("GET", `/admin/users/${authenticator.id}/passkeys`)).body).toHaveLength(1);
  expect(refusal(await api.generate({ type: "recovery", email: sso.email }))).toBe("404 user_not_found");
});

test("reset goes back to the samples and keeps the key", async () => {
  await api.create();
  const link = await api.link("recovery", "confirmed@example.com");
  served.sandbox.reset();
  expect((await api.search("")).body.users.map(({ email }) => email).reverse()).toEqual(
    SAMPLE_ACCOUNTS.map(({ email }) => email),
  );
  expect(await api.open(link)).toBe("otp_expired");
});

test("expireLinks ends one account's links, after which forgot password moves the stamp", async () => {
  const link = await api.link("recovery", "confirmed@example.com");
  const other = await api.link("invite", freshEmail());
  served.sandbox.expireLinks(link.id);
  expect([await api.open(link), await api.open(other)]).toEqual(["otp_expired", "session"]);
  await api.call("POST", "/recover", { email: link.email });
  expect(Date.now() - Date.parse((await api.user(link.id)).recovery_sent_at)).toBeLessThan(10_000);
});

test("forgot password, a minute after a link, replaces it", async () => {
  const link = await api.link("recovery", "confirmed@example.com");
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61_000 });
  expect((await api.call("POST", "/recover", { email: link.email })).status).toBe(200);
  expect(await api.open(link)).toBe("otp_expired");
});

test("an access token lasts an hour", async () => {
  const bearer = (await api.signIn((await api.create()).email)).body.access_token;
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_601_000 });
  expect(refusal(await api.call("GET", "/user", undefined, { bearer }))).toBe("403 bad_jwt");
});

test("another sandbox's key opens nothing", async () => {
  expect(refusal(await connect(served.url, (await createSandbox({})).key).search(""))).toBe("403 bad_jwt");
});

test("answers under /auth/v1 too, with links to its own address", async () => {
  const link = await connect(`${served.url}/auth/v1`, served.sandbox.key).link("invite", freshEmail());
  expect(link.action_link.split("?")[0]).toBe(`${served.url}/verify`);
});

test("a taken port rejects", async () => {
  await expect(serveSandbox({}, Number(new URL(served.url).port))).rejects.toMatchObject({ code: "EADDRINUSE" });
});

test("refuses an oversized body, and metadata that grows as large by merging", async () => {
  const half = "x".repeat(MAX_BODY_BYTES / 2);
  expect(refusal(await api.generate({ data: { a: half, b: half, c: half } }))).toBe("413 request_entity_too_large");
  const { id } = await api.create({ user_metadata: { a: half } });
  expect((await api.update(id, { user_metadata: { b: half } })).status).toBe(500);
});

test("at their limits, accounts are refused and the oldest session ends", () => {
  const accounts = new Accounts(1);
  const sessions = new Sessions(2);
  const account = accounts.add(newAccount({ email: freshEmail() }));
  expect(() => accounts.add(newAccount({ email: freshEmail() }))).toThrow("The sandbox is full");
  const [oldest, ...kept] = [1, 2, 3].map(() => sessions.start(account, "otp"));
  expect(sessions.of(account)).toEqual(kept);
  expect(sessions.byRefreshToken(oldest.refreshToken)).toBeUndefined();
});

// The landings are those of GoTrue v2.196.0 started with each site URL.
test.each([
  ["app.example.com", "", "/app.example.com"],
  ["app.example.com", "https://app.example.com/x", "/app.example.com"],
  ["app.example.com", "app.example.com/x", "/app.example.com/x"],
  ["app.example.com", "myapp://reset", "myapp://reset"],
  ["localhost:3000", "", "localhost:3000"],
  ["localhost:3000", "http://localhost:3000/x", "localhost:3000"],
])("with the site URL %s, the redirect %j lands on %s", async (siteUrl, redirect_to, landing) => {
  await served.close();
  served = await serveSandbox({ siteUrl, allowList: ["myapp://reset"] }, 0);
  api = connect(served.url, served.sandbox.key);
  const link = await api.link("recovery", "confirmed@example.com", { redirect_to });
  expect(locationOf(await api.visit(link)).split("#access_token=")[0]).toBe(landing);
  expect(locationOf(await api.visit(link)).split("#error=")[0]).toBe(landing);
});
