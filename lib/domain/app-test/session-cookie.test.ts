import { expect, test } from "vitest";
import { sessionCookieAmong } from "./session-cookie";

const encoded = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const sessionOf = (sub) => ({ access_token: `${encoded({ alg: "HS256" })}.${encoded({ sub })}.signature` });
const among = (cookies) =>
  sessionCookieAmong(
    Object.entries(cookies).map(([name, value]) => ({ name, value })),
    "test-account",
  );

test("Supabase's own cookie is a session, unless it has been emptied", () => {
  expect(among({ lang: "en", "sb-abc-auth-token": "opaque" })).toBe("sb-abc-auth-token");
  expect(among({ "sb-abc-auth-token": "" })).toBeUndefined();
});

test.each([
  ["base64", (session) => `base64-${encoded(session)}`],
  ["URL encoding", (session) => encodeURIComponent(JSON.stringify(session))],
])("a cookie of any name in %s is a session only if it holds the test account's token", (_, write) => {
  expect(among({ acme: write(sessionOf("test-account")) })).toBe("acme");
  expect(among({ acme: write(sessionOf("someone-else")) })).toBeUndefined();
});

test("a session that is split over many cookies is found in any order", () => {
  const parts = `base64-${encoded(sessionOf("test-account"))}`.match(/.{1,7}/g) ?? [];
  expect(among(Object.fromEntries(parts.map((part, index) => [`acme.${index}`, part]).reverse()))).toBe("acme");
});

test("a cookie that cannot be decoded, or only names the account, is no session", () => {
  expect(among({ a: "%", b: "base64-!", c: "test-account", d: `v1.${encoded("test-account")}` })).toBeUndefined();
});
