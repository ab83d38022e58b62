import { expect, test } from "vitest";
import { freshEmail, PASSWORD, refusal } from "./client";
import { underTest } from "./under-test";

const { api, onUserCreation } = await underTest("hooked");

const refusing = (http_code) => ({ error: { http_code, message: "Company addresses only" } });

test.each([
  [400, refusing(403), "500 unexpected_failure", "Invalid payload sent to hook"],
  [401, {}, "500 unexpected_failure", "Hook requires authorization token"],
  [403, refusing(403), "500 unexpected_failure", "Unexpected status code returned from hook: 403"],
  [429, {}, "500 unexpected_failure", "Service currently unavailable due to hook"],
  [503, {}, "500 unexpected_failure", "Service currently unavailable due to hook"],
  [500, {}, "500 unexpected_failure", "Unexpected status code returned from hook: 500"],
  [200, refusing(400), "400 unknown", "Company addresses only"],
  [200, refusing(403), "403 unknown", "Company addresses only"],
  [200, refusing(429), "429 unknown", "Company addresses only"],
  [200, refusing(undefined), "500 unexpected_failure", "Company addresses only"],
])("a hook's %i with %j becomes %s", async (status, body, expected, message) => {
  const email = freshEmail();
  onUserCreation((asked) => (asked === email ? { status, body } : undefined));
  for (const type of ["invite", "signup", "magiclink"]) {
    const reply = await api.generate({ type, email, password: PASSWORD });
    expect([refusal(reply), reply.body.msg]).toEqual([expected, message]);
  }
  expect((await api.search(email)).body.users).toEqual([]);
  expect((await api.generate({ type: "invite", email: freshEmail() })).status).toBe(200);
});

test.each([
  [204, {}],
  [200, { error: { http_code: 403 } }],
])("a hook's %i with %j allows the account", async (status, body) => {
  onUserCreation(() => ({ status, body }));
  expect((await api.generate({ type: "invite", email: freshEmail() })).status).toBe(200);
});

test("the hook is not asked when an admin creates an account, nor about one that exists", async () => {
  onUserCreation(() => ({ status: 400 }));
  const { email } = await api.create({ email_confirm: false });
  expect(await api.open(await api.link("invite", email))).toBe("session");
});
