import { setTimeout as wait } from "node:timers/promises";
import { expect, test } from "vitest";
import { freshEmail, PASSWORD, refusal } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("a reset or an email change for an unknown email is refused", async () => {
  const seen = {};
  for (const type of ["recovery", "email_change_current", "email_change_new"])
    seen[type] = refusal(await api.generate({ type, email: freshEmail(), new_email: freshEmail() }));
  expect(seen).toEqual({
    recovery: "404 user_not_found",
    email_change_current: "404 user_not_found",
    email_change_new: "404 user_not_found",
  });
});

test("magiclink to an unknown address creates an account", async () => {
  const link = await api.link("magiclink", freshEmail(), { data: { plan: "pro" } });
  expect(link.verification_type).toBe("signup");
  expect((await api.user(link.id)).user_metadata.plan).toBe("pro");
  expect(await api.enterCode("magiclink", link.email, link.email_otp)).toBe("403 otp_expired");
  expect(await api.enterCode("signup", link.email, link.email_otp)).toBe("session");
});

test("signup and invite for a confirmed account", async () => {
  const { email } = await api.create();
  expect(refusal(await api.generate({ type: "signup", email, password: PASSWORD }))).toBe("422 email_exists");
  expect(refusal(await api.generate({ type: "invite", email }))).toBe("422 email_exists");
});

test("second signup keeps the first password and merges data", async () => {
  const email = freshEmail();
  await api.link("signup", email, { password: PASSWORD, data: { a: 1 } });
  const link = await api.link("signup", email, { password: "the second password", data: { b: 2 } });
  await api.open(link);
  const { a, b } = link.user_metadata;
  expect((await api.signIn(email)).status).toBe(200);
  expect((await api.signIn(email, "the second password")).status).toBe(400);
  expect(a).toBe(1);
  expect(b).toBe(2);
});

test("second invite ignores data", async () => {
  const email = freshEmail();
  await api.link("invite", email, { data: { team: "red" } });
  expect((await api.link("invite", email, { data: { team: "blue" } })).user_metadata.team).toBe("red");
});

test("an invite keeps the password of an unconfirmed signup", async () => {
  const email = freshEmail();
  await api.link("signup", email, { password: PASSWORD });
  expect(await api.open(await api.link("invite", email))).toBe("session");
  expect((await api.signIn(email)).status).toBe(200);
});

test("magiclink confirms an unconfirmed account and its password", async () => {
  const user = await api.create({ email_confirm: false });
  const before = refusal(await api.signIn(user.email));
  expect(before).toBe("400 email_not_confirmed");
  expect(await api.open(await api.link("magiclink", user.email))).toBe("session");
  expect((await api.signIn(user.email)).status).toBe(200);
});

test("banned account gets a link that fails until the ban is lifted", async () => {
  const user = await api.create();
  await api.update(user.id, { ban_duration: "24h" });
  const link = await api.link("recovery", user.email);
  const banned = await api.open(link);
  await api.update(user.id, { ban_duration: "none" });
  expect(banned).toBe("user_banned");
  expect(await api.open(link)).toBe("session");
  expect("banned_until" in (await api.user(user.id))).toBe(false);
});

test("a ban that has ended stays in the record", async () => {
  const user = await api.create();
  await api.update(user.id, { ban_duration: "1ms" });
  await wait(20);
  expect("banned_until" in (await api.user(user.id))).toBe(true);
  expect(await api.open(await api.link("recovery", user.email))).toBe("session");
});

test("a soft-deleted account keeps its row and loses its email", async () => {
  const user = await api.create();
  await api.call("DELETE", `/admin/users/${user.id}`, { should_soft_delete: true });
  const stored = await api.user(user.id);
  expect("deleted_at" in stored).toBe(true);
  expect(stored.email === user.email).toBe(false);
  expect(refusal(await api.generate({ type: "recovery", email: user.email }))).toBe("404 user_not_found");
  expect((await api.link("magiclink", user.email)).id !== user.id).toBe(true);
});
