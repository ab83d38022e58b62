import { expect, test } from "vitest";
import { freshEmail, refusal, withAuthenticator } from "./client";
import { underTest } from "./under-test";

const { api, linkIdentity } = await underTest();

test("an email change without a new address tells whether an account exists", async () => {
  const user = await api.create();
  const before = JSON.stringify(await api.user(user.id));
  const ask = async (email) => refusal(await api.generate({ type: "email_change_new", email }));
  expect(await ask(user.email)).toBe("400 validation_failed");
  expect(await ask(freshEmail())).toBe("404 user_not_found");
  expect(before === JSON.stringify(await api.user(user.id))).toBe(true);
});

test("filter is a case-sensitive substring with wildcards", async () => {
  const email = freshEmail("a_b");
  for (const each of [email, `jo${email}`, email.replace("_", "x")]) await api.create({ email: each });
  const count = async (filter) => (await api.search(filter)).body.users.length;
  expect(await count(email)).toBe(3);
  expect(await count(email.replace("_", "\\_"))).toBe(2);
  expect(await count(email.toUpperCase())).toBe(0);
});

test("filter also matches full_name", async () => {
  const victim = await api.create();
  const tag = freshEmail("name");
  await api.create({ user_metadata: { full_name: `${victim.email} ${tag}` } });
  const found = (await api.search(victim.email)).body.users;
  expect(found.length).toBe(2);
  expect(found[0].id === victim.id).toBe(false);
  expect((await api.search(tag.toUpperCase())).body.users.length).toBe(1);
});

test("the list is paged, newest first, without identities or factors", async () => {
  const { user } = await withAuthenticator(api);
  await api.create({ email: `x${user.email}` });
  const page = await api.search(user.email, "&per_page=1&page=2");
  const [row] = page.body.users;
  expect(page.headers.get("x-total-count")).toBe("2");
  expect(row.id === user.id).toBe(true);
  expect(row.identities).toBe(null);
  expect(row.factors ?? null).toBe(null);
});

test("an unknown id and a malformed id both give 404, with different codes", async () => {
  expect(refusal(await api.call("GET", "/admin/users/00000000-0000-4000-8000-000000000000"))).toBe(
    "404 user_not_found",
  );
  expect(refusal(await api.call("GET", "/admin/users/7"))).toBe("404 validation_failed");
});

test("settings do not give lifetime, code length or allow list", async () => {
  const { body } = await api.call("GET", "/settings");
  expect(body.disable_signup).toBe(false);
  expect(body.mailer_autoconfirm).toBe(false);
  expect(body.external.email).toBe(true);
  expect(Object.keys(body).filter((name) => /otp|exp|url|uri|secure/.test(name))).toEqual([]);
});

test("creating an account with a bad phone number tells whether an address is in use, and creates nobody", async () => {
  const user = await api.create();
  const linked = freshEmail();
  const free = freshEmail();
  await linkIdentity(user.id, "google", linked);
  const ask = async (email) =>
    refusal(await api.call("POST", "/admin/users", { email, phone: "none", ban_duration: "invalid" }));
  expect([await ask(user.email), await ask(linked), await ask(free)]).toEqual([
    "422 email_exists",
    "422 email_exists",
    "400 validation_failed",
  ]);
  expect((await api.search(free)).body.users).toEqual([]);
});
