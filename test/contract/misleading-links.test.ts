import { expect, test } from "vitest";
import { changePair, freshEmail, locationOf, PASSWORD, refusal, stamps } from "./client";
import { underTest } from "./under-test";

const { api } = await underTest();

test("an accepted signup keeps its stamp, unlike an accepted invite", async () => {
  const link = await api.link("signup", freshEmail(), { password: PASSWORD });
  await api.open(link);
  expect(stamps(await api.user(link.id))).toContain("confirmation_sent_at");
});

test("accepting a signup ends a recovery link, but leaves its code and stamp", async () => {
  const signup = await api.link("signup", freshEmail(), { password: PASSWORD });
  const recovery = await api.link("recovery", signup.email);
  await api.open(signup);
  expect(stamps(await api.user(signup.id))).toContain("recovery_sent_at");
  expect(await api.open(recovery)).toBe("otp_expired");
  expect(await api.enterCode("recovery", signup.email, recovery.email_otp)).toBe("session");
});

test("confirming a confirmed account by hand ends its recovery link but not the code", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  await api.update(link.id, { email_confirm: true });
  expect(await api.open(link)).toBe("otp_expired");
  expect(await api.enterCode("recovery", link.email, link.email_otp)).toBe("session");
});

test("a finished email change ends a recovery link and leaves its stamp", async () => {
  const user = await api.create();
  const recovery = await api.link("recovery", user.email);
  const { current, next } = await changePair(api, user);
  await api.open(current);
  await api.open(next);
  expect(stamps(await api.user(user.id))).toContain("recovery_sent_at");
  expect(await api.open(recovery)).toBe("otp_expired");
});

test("making one link of an ended email change revives the other", async () => {
  const user = await api.create();
  const { next, new_email } = await changePair(api, user);
  await api.open(await api.link("recovery", user.email));
  expect(await api.open(next)).toBe("otp_expired");
  await api.link("email_change_current", user.email, { new_email });
  expect(await api.open(next)).toBe("half done");
});

test("two accounts may be moving to one address, and the slower fails at its last link", async () => {
  const slow = await changePair(api, await api.create());
  const quick = await changePair(api, await api.create(), slow.new_email);
  expect([await api.open(quick.current), await api.open(quick.next)]).toEqual(["half done", "session"]);
  expect([await api.open(slow.current), await api.open(slow.next)]).toEqual(["half done", "unexpected_failure"]);
});

test("an email change confirms an unconfirmed account and its password", async () => {
  const { current, next, new_email } = await changePair(api, await api.create({ email_confirm: false }));
  await api.open(current);
  await api.open(next);
  expect((await api.signIn(new_email)).status).toBe(200);
});

test("an address changed by hand ends the code but not the link", async () => {
  const link = await api.link("recovery", (await api.create()).email);
  const email = freshEmail("moved");
  await api.update(link.id, { email });
  expect(await api.enterCode("recovery", link.email, link.email_otp)).toBe("403 otp_expired");
  expect(await api.enterCode("recovery", email, link.email_otp)).toBe("403 otp_expired");
  expect(await api.open(link)).toBe("session");
});

test("a signup for an invited account drops the password, and never checks it", async () => {
  const { email } = await api.link("invite", freshEmail());
  expect((await api.generate({ type: "signup", email, password: "a" })).status).toBe(200);
  expect(await api.open(await api.link("signup", email, { password: PASSWORD }))).toBe("session");
  expect(refusal(await api.signIn(email))).toBe("400 invalid_credentials");
});

test("a magic link to an existing account drops its data", async () => {
  const link = await api.link("magiclink", (await api.create()).email, { data: { plan: "pro" } });
  expect(link.user_metadata).not.toHaveProperty("plan");
});

test("null in data is kept by a new account and removes the key from an existing one", async () => {
  const first = await api.link("signup", freshEmail(), { password: PASSWORD, data: { a: null, b: 1 } });
  expect(first.user_metadata).toEqual({ a: null, b: 1 });
  expect((await api.link("signup", first.email, { data: { b: null } })).user_metadata).toEqual({ a: null });
});

test("half a surrogate pair in data is replaced, and a NUL fails", async () => {
  expect((await api.link("invite", freshEmail(), { data: { a: "\ud800" } })).user_metadata.a).toBe("\ufffd");
  const reply = await api.generate({ type: "invite", email: freshEmail(), data: { a: "\0" } });
  expect([reply.status, reply.body.msg]).toEqual([500, "Database error saving new user"]);
});

test.each(["https://app.example.com/a;b", "https://app.example.com/100%25", "https://app.example.com/r?100%"])(
  "the reply keeps the redirect %s, but the link lands on the site URL",
  async (redirect_to) => {
    const link = await api.link("recovery", (await api.create()).email, { redirect_to });
    expect(link.redirect_to).toBe(redirect_to);
    expect(locationOf(await api.visit(link)).split("#")[0]).toBe("https://app.example.com");
  },
);

test.each([
  ["https://APP.example.com/x", false],
  ["https://app.example.com:443/x", false],
  ["http://app.example.com/x", false],
  ["https://app.example.com/%zz", false],
  ["https://app.example.com\\@other.example.com/", false],
  ["https://shop.example.com", false],
  ["https://shop.example.com/cart.html", false],
  ["https://shop.example.com/cart?next=/a", false],
  ["https://shop.example.com/cart#/a.b", true],
  ["https://name@app.example.com/x", true],
  ["other://127.0.0.1/x", true],
  ["http://[::1]:3000/x", true],
])("redirect %s is kept: %s", async (redirect_to, kept) => {
  const link = await api.link("invite", freshEmail(), { redirect_to });
  expect(link.redirect_to).toBe(kept ? redirect_to : "https://app.example.com");
});

test("a Referer header stands in for a missing redirect", async () => {
  const headers = { referer: "https://shop.example.com/cart" };
  const reply = await api.call("POST", "/admin/generate_link", { type: "invite", email: freshEmail() }, { headers });
  expect(reply.body.redirect_to).toBe(headers.referer);
});

test("a failed link loses the redirect's own fragment", async () => {
  const link = await api.link("invite", freshEmail(), { redirect_to: "https://app.example.com/#/welcome" });
  await api.open(link);
  expect(locationOf(await api.visit(link))).toBe(
    "https://app.example.com/#error=access_denied&error_code=otp_expired&error_description=Email+link+is+invalid+or+has+expired&sb=",
  );
});
