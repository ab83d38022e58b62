import { expect, test } from "vitest";
import { changePair, freshEmail, PASSWORD, refusal } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();
const forgot = (email: string) => api.call("POST", "/recover", { email }, { bearer: null });

async function signedIn() {
  const user = await api.create();
  const session = (await api.signIn(user.email)).body;
  const own = (method: string, json?: object) => api.call(method, "/user", json, { bearer: session.access_token });
  return { user, session, own };
}

test("forgot password sets the stamp, and is refused for a minute after", async () => {
  const user = await api.create();
  expect(await forgot(user.email)).toMatchObject({ status: 200, body: {} });
  expect(await api.user(user.id)).toHaveProperty("recovery_sent_at");
  const again = await forgot(user.email);
  expect(refusal(again)).toBe("429 over_email_send_rate_limit");
  expect(again.body.msg).toMatch(/^For security purposes, you can only request this after \d+ seconds\.$/);
});

test("a generated link delays forgot password, but not the other way round", async () => {
  const first = await api.create();
  const second = await api.create();
  const link = await api.link("recovery", first.email);
  expect((await forgot(first.email)).status).toBe(429);
  expect(await api.open(link)).toBe("session");
  await forgot(second.email);
  expect(await api.open(await api.link("recovery", second.email))).toBe("session");
});

test("forgot password hides whether the address is known", async () => {
  expect((await forgot(freshEmail())).status).toBe(200);
  expect((await forgot("")).body.msg).toBe("Password recovery requires an email");
});

test("a wrong password and an unknown address look the same", async () => {
  const { email } = await api.create();
  const wrong = await api.signIn(email, "not the password");
  expect(wrong.body).toEqual({ code: 400, error_code: "invalid_credentials", msg: "Invalid login credentials" });
  expect((await api.signIn(freshEmail())).body).toEqual(wrong.body);
});

test("a refresh gives a new token, and gives it again to a client that lost the reply", async () => {
  const { session } = await signedIn();
  const next = (await api.refresh(session)).body;
  expect(next.refresh_token).not.toBe(session.refresh_token);
  expect((await api.refresh(session)).body.refresh_token).toBe(next.refresh_token);
});

test("a customer may set user metadata but not app metadata", async () => {
  const { own } = await signedIn();
  await own("PUT", { data: { full_name: "Renamed Customer" } });
  expect((await own("GET")).body.user_metadata.full_name).toBe("Renamed Customer");
  expect(refusal(await own("PUT", { app_metadata: { role: "admin" } }))).toBe("403 not_admin");
});

test("a customer's new password ends links and other sessions", async () => {
  const { user, session, own } = await signedIn();
  const other = (await api.signIn(user.email)).body;
  const link = await api.link("recovery", user.email);
  expect(refusal(await own("PUT", { password: PASSWORD }))).toBe("422 same_password");
  expect((await own("PUT", { password: "a brand new password" })).status).toBe(200);
  expect(await api.open(link)).toBe("otp_expired");
  expect([(await api.refresh(session)).status, (await api.refresh(other)).status]).toEqual([200, 400]);
});

test("a customer's own email change is pending until confirmed, and staff's pair replaces it", async () => {
  const { user, own } = await signedIn();
  const email = freshEmail("own");
  expect((await own("PUT", { email })).body).toMatchObject({ email: user.email, new_email: email });
  const { new_email } = await changePair(api, user);
  expect((await api.user(user.id)).new_email).toBe(new_email);
});

test("GoTrue itself refuses an access token once its session has ended or its account is banned", async () => {
  const reset = await signedIn();
  const banned = await signedIn();
  const left = await signedIn();
  await api.update(reset.user.id, { password: "set by an admin" });
  await api.update(banned.user.id, { ban_duration: "1h" });
  await api.call("POST", "/logout", undefined, { bearer: left.session.access_token });
  expect(refusal(await reset.own("GET"))).toBe("403 session_not_found");
  expect(refusal(await banned.own("GET"))).toBe("403 user_banned");
  expect(refusal(await left.own("GET"))).toBe("403 session_not_found");
});
