import { randomInt } from "node:crypto";
import { describe, expect, test } from "vitest";
import { changePair, freshEmail, linkSession, PASSWORD, refusal } from "./client";
import { underTest } from "./under-test";

const { api, addAnonymous, addPasskey, addSocial, linkIdentity } = await underTest();

const freshPhone = () => `1555${randomInt(1e9, 1e10)}`;
const providersOf = (user) => user.identities.map(({ provider }) => provider).sort();
const exists = async (email) => refusal(await api.generate({ type: "email_change_new", email }));
async function resetPassword(email, more = {}) {
  const bearer = (await linkSession(api, email)).access_token;
  return api.call("PUT", "/user", { password: "a brand new password", ...more }, { bearer });
}

describe("passkeys", () => {
  test("are no factors, outlive a new password, and are removed one by one", async () => {
    const { id } = await api.create();
    const list = async () => (await api.call("GET", `/admin/users/${id}/passkeys`)).body;
    expect(await list()).toEqual([]);
    const named = await addPasskey(id, "Laptop");
    const unnamed = await addPasskey(id);
    expect((await api.update(id, { password: "set by an admin" })).body).not.toHaveProperty("factors");
    expect(await list()).toEqual([
      { id: named, friendly_name: "Laptop", created_at: expect.any(String) },
      { id: unnamed, created_at: expect.any(String) },
    ]);
    expect((await api.call("DELETE", `/admin/users/${id}/passkeys/${named}`)).status).toBe(204);
    expect(await list()).toMatchObject([{ id: unnamed }]);
  });

  test("cannot be removed through another account, nor by a malformed id", async () => {
    const owner = await api.create();
    const other = await api.create();
    for (const passkey of [await addPasskey(owner.id), "7"])
      expect(refusal(await api.call("DELETE", `/admin/users/${other.id}/passkeys/${passkey}`))).toBe(
        "404 validation_failed",
      );
  });

  test("are off in the settings of a server whose admin routes answer all the same", async () => {
    expect((await api.call("GET", "/settings")).body.passkeys_enabled).toBe(false);
  });
});

describe("an anonymous account with an address", () => {
  test("signs in by link, stays anonymous, and cannot set a password", async () => {
    const email = freshEmail();
    const id = await addAnonymous(email);
    expect(await api.user(id)).toMatchObject({ email, is_anonymous: true, identities: [{ provider: "email" }] });
    expect((await api.user(id)).app_metadata).toEqual({});
    expect(refusal(await resetPassword(email))).toBe("422 validation_failed");
    expect(await api.user(id)).toMatchObject({ is_anonymous: true, email_confirmed_at: expect.any(String) });
  });

  test("can set a password if the request repeats its address", async () => {
    const email = freshEmail();
    await addAnonymous(email);
    expect((await resetPassword(email, { email })).body.is_anonymous).toBe(true);
    expect((await api.signIn(email, "a brand new password")).status).toBe(200);
  });

  test("takes an admin's password, which works once the address is confirmed", async () => {
    const email = freshEmail();
    const id = await addAnonymous(email);
    expect((await api.update(id, { password: PASSWORD })).body.is_anonymous).toBe(true);
    expect(refusal(await api.signIn(email))).toBe("400 email_not_confirmed");
    await linkSession(api, email);
    expect((await api.signIn(email)).body.user.is_anonymous).toBe(true);
  });

  test("becomes permanent when an admin sends both address and confirmation", async () => {
    const email = freshEmail();
    const id = await addAnonymous(email);
    expect((await api.update(id, { email_confirm: true })).body.is_anonymous).toBe(true);
    expect((await api.update(id, { email, email_confirm: true })).body.is_anonymous).toBe(false);
    expect((await resetPassword(email)).status).toBe(200);
  });

  test("becomes permanent by a finished email change, but not by an invite", async () => {
    const email = freshEmail();
    const id = await addAnonymous(email);
    expect(await api.open(await api.link("invite", email))).toBe("session");
    expect((await api.user(id)).is_anonymous).toBe(true);
    const { current, next } = await changePair(api, { email });
    expect([await api.open(current), await api.open(next)]).toEqual(["half done", "session"]);
    expect((await api.user(id)).is_anonymous).toBe(false);
  });
});

describe("a linked sign-in", () => {
  test("holds its address against a change, though no look-up finds it and an invite takes it", async () => {
    const owner = await api.create();
    const other = await api.create();
    const email = freshEmail();
    await linkIdentity(owner.id, "google", email);
    expect((await api.user(owner.id)).app_metadata).toEqual({ provider: "email", providers: ["email", "google"] });
    expect(refusal(await api.generate({ type: "email_change_new", email: other.email, new_email: email }))).toBe(
      "422 email_exists",
    );
    expect(refusal(await api.call("POST", "/admin/users", { email }))).toBe("422 email_exists");
    expect(await exists(email)).toBe("404 user_not_found");
    expect((await api.search(email)).body.users).toEqual([]);
    const invite = await api.link("invite", email);
    expect(invite.id).not.toBe(owner.id);
    expect(await api.open(invite)).toBe("session");
  });

  test("does not hold it against its own account", async () => {
    const owner = await api.create();
    const email = freshEmail();
    await linkIdentity(owner.id, "google", email);
    const { current, next } = await changePair(api, owner, email);
    expect([await api.open(current), await api.open(next)]).toEqual(["half done", "session"]);
  });

  test.each([false, true])("lets go when its account is deleted (soft: %s)", async (should_soft_delete) => {
    const owner = await api.create();
    const email = freshEmail();
    await linkIdentity(owner.id, "google", email);
    await api.call("DELETE", `/admin/users/${owner.id}`, { should_soft_delete });
    expect((await api.create({ email })).email).toBe(email);
  });

  test.each(["admin", "customer"])("a password set by the %s leaves no trace in the providers", async (by) => {
    const email = freshEmail();
    const id = await addSocial(email, "google");
    expect(refusal(await api.signIn(email))).toBe("400 invalid_credentials");
    await (by === "admin" ? api.update(id, { password: PASSWORD }) : resetPassword(email, { password: PASSWORD }));
    expect((await api.signIn(email)).status).toBe(200);
    const user = await api.user(id);
    expect(user.app_metadata).toEqual({ provider: "google", providers: ["google"] });
    expect(providersOf(user)).toEqual(["google"]);
  });
});

describe("another audience", () => {
  const headers = { "x-jwt-aud": "partners" };

  test("is read by id, but not found by address", async () => {
    const { id, email } = await api.create({ aud: "partners" });
    expect(await api.user(id)).toMatchObject({ aud: "partners", role: "authenticated", is_anonymous: false });
    expect(await exists(email)).toBe("404 user_not_found");
    expect((await api.search(email)).body.users).toEqual([]);
    expect(refusal(await api.signIn(email))).toBe("400 invalid_credentials");
  });

  test("is reached with the audience header, which its code needs and its link does not", async () => {
    const { id, email } = await api.create({ aud: "partners" });
    const found = await api.call("GET", `/admin/users?filter=${email}`, undefined, { headers });
    expect(found.body).toMatchObject({ aud: "partners", users: [{ id }] });
    const link = (await api.call("POST", "/admin/generate_link", { type: "recovery", email }, { headers })).body;
    expect(await api.enterCode("recovery", email, link.email_otp)).toBe("403 otp_expired");
    expect(await api.open(link)).toBe("session");
  });

  test.each(["invite", "signup", "magiclink"])("%s for its address hits the unique index", async (type) => {
    const { email } = await api.create({ aud: "partners" });
    const asked = { type, email, password: PASSWORD };
    expect(refusal(await api.generate(asked))).toBe("500 23505");
    const versioned = await api.call("POST", "/admin/generate_link", asked, {
      headers: { "x-supabase-api-version": "2024-01-01" },
    });
    expect(versioned.body).toEqual({ code: "unexpected_failure", message: "Database error saving new user" });
  });

  test("an email change to its address is made, and fails at the last link", async () => {
    const { email } = await api.create({ aud: "partners" });
    const { current, next } = await changePair(api, await api.create(), email);
    expect([await api.open(current), await api.open(next)]).toEqual(["half done", "unexpected_failure"]);
  });
});

describe("a phone number", () => {
  test("is stored without its plus, and the search does not see it", async () => {
    const phone = freshPhone();
    const user = await api.user((await api.create({ phone: `+${phone}`, phone_confirm: true })).id);
    expect(user).toMatchObject({ phone, phone_confirmed_at: expect.any(String) });
    expect(user.app_metadata).toEqual({ provider: "email", providers: ["email", "phone"] });
    expect((await api.search(phone)).body.users).toEqual([]);
  });

  test("may be all that an account has, and then sets confirmed_at alone", async () => {
    const fields = { email: undefined, email_confirm: false, phone: freshPhone(), phone_confirm: true };
    const user = await api.user((await api.create(fields)).id);
    expect(user).toMatchObject({
      email: "",
      confirmed_at: user.phone_confirmed_at,
      app_metadata: { provider: "phone" },
    });
    expect(user).not.toHaveProperty("email_confirmed_at");
    expect(providersOf(user)).toEqual(["phone"]);
    expect(refusal(await api.call("POST", "/admin/users", fields))).toBe("422 phone_exists");
    expect(refusal(await api.call("POST", "/admin/users", { phone: "0123" }))).toBe("400 validation_failed");
  });
});
