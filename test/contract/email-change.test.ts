import { expect, test } from "vitest";
import { changePair, freshEmail, refusal, tokenOf } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("email change needs both links, in either order", async () => {
  const user = await api.create();
  const { current, next, new_email } = await changePair(api, user);
  const first = await api.open(next);
  const halfway = await api.user(user.id);
  expect(first).toBe("half done");
  expect(Object.keys(halfway).some((name) => name.includes("status"))).toBe(false);
  expect(await api.open(current)).toBe("session");
  expect((await api.user(user.id)).email === new_email).toBe(true);
});

test("email change codes go with their own address", async () => {
  const user = await api.create();
  const { current, next, new_email } = await changePair(api, user);
  expect(await api.enterCode("email_change", user.email, next.email_otp)).toBe("403 otp_expired");
  expect(await api.enterCode("email_change", new_email, next.email_otp)).toBe("half done");
  expect(await api.enterCode("email_change", user.email, current.email_otp)).toBe("session");
});

test("hashed_token of email_change_new never verifies", async () => {
  const { next } = await changePair(api, await api.create());
  expect(await api.sendHash("email_change", next.hashed_token)).toBe("403 otp_expired");
  expect(await api.sendHash("email_change", tokenOf(next))).toBe("half done");
});

test("generating the second link after the first was used starts over", async () => {
  const user = await api.create();
  const new_email = freshEmail("new");
  const first = await api.open(await api.link("email_change_current", user.email, { new_email }));
  const second = await api.open(await api.link("email_change_new", user.email, { new_email }));
  expect(first).toBe("half done");
  expect(second).toBe("half done");
  expect((await api.user(user.id)).email === new_email).toBe(false);
});

test("a link made for a mistyped address still confirms the corrected one", async () => {
  const user = await api.create();
  const mistyped = await changePair(api, user);
  const new_email = freshEmail("corrected");
  const current = await api.link("email_change_current", user.email, { new_email });
  expect(await api.open(mistyped.next)).toBe("half done");
  expect(await api.open(current)).toBe("session");
  expect((await api.user(user.id)).email === new_email).toBe(true);
});

test("email change to a taken, same or missing address", async () => {
  const user = await api.create();
  const other = await api.create();
  const ask = async (new_email) => {
    const reply = await api.generate({ type: "email_change_new", email: user.email, new_email });
    return reply.status === 200 ? "ok" : refusal(reply);
  };
  expect(await ask(other.email)).toBe("422 email_exists");
  expect(await ask(user.email)).toBe("422 email_exists");
  expect(await ask(undefined)).toBe("400 validation_failed");
});

test("an invite takes the address that a half-done change is moving to, and the last link fails", async () => {
  const user = await api.create();
  const { current, next, new_email } = await changePair(api, user);
  expect(await api.open(next)).toBe("half done");
  expect(refusal(await api.generate({ type: "recovery", email: new_email }))).toBe("404 user_not_found");
  expect((await api.search(new_email)).body.users).toEqual([]);

  const invite = await api.link("invite", new_email);
  expect(invite.id).not.toBe(user.id);
  expect(await api.open(current)).toBe("unexpected_failure");
  expect(await api.user(user.id)).toMatchObject({ email: user.email, new_email });

  await api.call("DELETE", `/admin/users/${invite.id}`);
  expect(await api.open(current)).toBe("session");
  expect((await api.user(user.id)).email).toBe(new_email);
});

test.each([
  ["next", "current"],
  ["current", "next"],
])("on an unconfirmed account, after %s it is %s that signs in and confirms", async (first, second) => {
  const user = await api.create({ email_confirm: false });
  const pair = await changePair(api, user);
  expect(await api.open(pair[first])).toBe("half done");
  expect(await api.user(user.id)).not.toHaveProperty("email_confirmed_at");
  expect(await api.open(pair[second])).toBe("session");
  expect(await api.user(user.id)).toMatchObject({ email: pair.new_email, email_confirmed_at: expect.any(String) });
});

test("the new address's hash, posted twice, moves an account whose current address has no link", async () => {
  const user = await api.create();
  const other = await api.create();
  const lone = tokenOf(await api.link("email_change_new", user.email, { new_email: freshEmail() }));
  const paired = tokenOf((await changePair(api, other)).next);
  const twice = async (hash: string) => [
    await api.sendHash("email_change", hash),
    await api.sendHash("email_change", hash),
  ];
  expect([await twice(lone), await twice(paired)]).toEqual([
    ["half done", "session"],
    ["half done", "403 otp_expired"],
  ]);
});
