import { expect, test } from "vitest";
import { freshEmail, refusal } from "./client";
import { underTest } from "./under-test";

const { api, key } = await underTest();

test("health and settings need no key", async () => {
  expect((await api.call("GET", "/health", undefined, { bearer: null })).body.name).toBe("GoTrue");
  expect((await api.call("GET", "/settings", undefined, { bearer: null })).body).toMatchObject({
    saml_enabled: false,
    external: { email: true, google: false },
  });
});

test("a key with another signature is refused", async () => {
  const bearer = key.replace(/[^.]+$/, "A".repeat(43));
  expect((await api.call("GET", "/admin/users", undefined, { bearer })).body).toEqual({
    code: 403,
    error_code: "bad_jwt",
    msg: "invalid JWT: unable to parse or verify signature, token signature is invalid: signature is invalid",
  });
});

test("an account by id has these fields", async () => {
  const user = await api.user((await api.create({ app_metadata: { plan: "pro" } })).id);
  expect(Object.keys(user).join(" ")).toBe(
    "id aud role email email_confirmed_at phone confirmed_at app_metadata user_metadata identities created_at updated_at is_anonymous",
  );
  expect(user.app_metadata).toEqual({ provider: "email", providers: ["email"], plan: "pro" });
  expect(user.user_metadata).toEqual({ email_verified: true });
  expect(user.identities).toMatchObject([{ provider: "email", email: user.email, user_id: user.id }]);
});

test("creating takes a weak password but no taken address; updating takes no weak password", async () => {
  const user = await api.create({ password: "abc" });
  expect((await api.signIn(user.email, "abc")).status).toBe(200);
  expect(refusal(await api.call("POST", "/admin/users", { email: user.email.toUpperCase() }))).toBe("422 email_exists");
  expect((await api.update(user.id, { password: "abcd" })).body).toEqual({
    code: 422,
    error_code: "weak_password",
    msg: "Password should be at least 6 characters.",
    weak_password: { reasons: ["length"] },
  });
});

test("metadata merges one level deep, and null removes a key", async () => {
  const user = await api.create({ email_confirm: false, user_metadata: { a: { x: 1 }, b: 2, c: 3 } });
  await api.update(user.id, { user_metadata: { a: { y: 1 }, b: null } });
  expect((await api.user(user.id)).user_metadata).toEqual({ a: { y: 1 }, c: 3 });
});

test("a ban is a Go duration, which has no days", async () => {
  const { id } = await api.create();
  const { banned_until } = (await api.update(id, { ban_duration: "1h30m" })).body;
  expect(Math.round((Date.parse(banned_until) - Date.now()) / 60_000)).toBe(90);
  const cause = async (ban_duration: string) => (await api.update(id, { ban_duration })).body.msg.split("time: ")[1];
  expect(await cause("1d")).toBe('unknown unit "d" in duration "1d"');
  expect(await cause("5")).toBe('missing unit in duration "5"');
  expect(await cause("forever")).toBe('invalid duration "forever"');
});

test("moving to a taken address is a bare Postgres error, and changes nothing", async () => {
  const user = await api.create();
  const other = await api.create();
  const reply = await api.update(user.id, { email: other.email, password: "set by an admin" });
  expect(reply.status).toBe(500);
  expect(reply.body).toEqual({
    code: "23505",
    message: 'duplicate key value violates unique constraint "users_email_partial_key"',
    detail: `Key (email)=(${other.email}) already exists.`,
  });
  expect((await api.signIn(user.email)).status).toBe(200);
  const versioned = await api.call(
    "PUT",
    `/admin/users/${user.id}`,
    { email: other.email },
    { headers: { "x-supabase-api-version": "2024-01-01" } },
  );
  expect(versioned.body).toEqual({ code: "unexpected_failure", message: "Error updating user" });
});

test("a moved account answers to its new address only", async () => {
  const user = await api.create();
  const email = freshEmail("moved");
  await api.update(user.id, { email });
  expect((await api.link("recovery", email)).id).toBe(user.id);
  expect(refusal(await api.generate({ type: "recovery", email: user.email }))).toBe("404 user_not_found");
});

test.each([false, true])("deleting (soft: %s) ends links and sessions and frees the address", async (soft) => {
  const user = await api.create();
  const session = (await api.signIn(user.email)).body;
  const link = await api.link("recovery", user.email);
  await api.call("DELETE", `/admin/users/${user.id}`, soft ? { should_soft_delete: true } : undefined);
  expect((await api.call("GET", `/admin/users/${user.id}`)).status).toBe(soft ? 200 : 404);
  expect(await api.open(link)).toBe("otp_expired");
  expect(refusal(await api.refresh(session))).toBe("400 refresh_token_not_found");
  expect((await api.create({ email: user.email })).email).toBe(user.email);
});

test("a soft-deleted account seems to have an email change pending", async () => {
  const { id } = await api.create();
  await api.call("DELETE", `/admin/users/${id}`, { should_soft_delete: true });
  const user = await api.user(id);
  expect(user.new_email).toMatch(/^[\w-]{43}$/);
  expect([user.user_metadata, user.app_metadata]).toEqual([{}, {}]);
});

test("pages link to the next and the last, and may run oldest first", async () => {
  const email = freshEmail();
  for (const prefix of ["a", "b", "c"]) await api.create({ email: prefix + email });
  const page = await api.search(email, "&per_page=2");
  const at = `/admin/users?filter=${encodeURIComponent(email)}&page=2&per_page=2`;
  expect(page.headers.get("link")).toBe(`<${at}>; rel="next", <${at}>; rel="last"`);
  expect(page.body.users.map((user) => user.email[0])).toEqual(["c", "b"]);
  expect((await api.search(email, "&sort=created_at+asc")).body.users.map((user) => user.email[0])).toEqual([
    "a",
    "b",
    "c",
  ]);
  expect(refusal(await api.search(email, "&page=x"))).toBe("400 validation_failed");
});
