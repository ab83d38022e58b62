import { createServerClient, parseCookieHeader } from "@supabase/ssr";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sessionCookies, sessionKeyFor } from "./stored-session";

const SUPABASE_URL = "http://127.0.0.1:1";
const KEY = "sb-127-auth-token";
const MAX_COOKIE_BYTES = 4096;
const COOKIE_VALUE = /^[\x21\x23-\x2b\x2d-\x3a\x3c-\x5b\x5d-\x7e]+$/;

const sessionWith = (name) => ({
  access_token: "a.b.c",
  refresh_token: "refresh",
  expires_at: Math.floor(Date.now() / 1000) + 3600,
  user: { id: "1", user_metadata: { name } },
});
const headerOf = (cookies) => cookies.map(({ name, value }) => `${name}=${value}`).join("; ");

function clientFor(url, header) {
  return createServerClient(url, "key", {
    cookies: { getAll: () => parseCookieHeader(header), setAll: () => {} },
    // Node.js 20 has no WebSocket, and nothing here opens one.
    realtime: { transport: Object },
  });
}

test("@supabase/ssr reads any session back from cookies that a browser accepts", async () => {
  const piece = fc.oneof(fc.constantFrom(...'a"\\%;=, é語😀', "%22", "\ud800"), fc.string({ unit: "binary" }));
  const names = fc
    .tuple(fc.array(piece, { minLength: 1 }), fc.nat(400))
    .map(([pieces, n]) => pieces.join("").repeat(n));
  const counts = new Set();
  await fc.assert(
    fc.asyncProperty(names, async (name) => {
      const session = sessionWith(name);
      const cookies = sessionCookies(KEY, session);
      counts.add(cookies.length);
      for (const cookie of cookies) {
        expect(cookie.value).toMatch(COOKIE_VALUE);
        expect(headerOf([cookie]).length).toBeLessThan(MAX_COOKIE_BYTES);
      }
      const { auth } = clientFor(SUPABASE_URL, headerOf(cookies));
      auth.suppressGetSessionWarning = true;
      expect((await auth.getSession()).data.session).toEqual(session);
    }),
    { seed: 23, numRuns: 200 },
  );
  expect([...counts]).toEqual(expect.arrayContaining([1, 2, 3, 4, 5]));
});

test("a session of several chunks is plain JSON, which is all that @supabase/ssr 0.1 reads", () => {
  const session = sessionWith("é語".repeat(700));
  const cookies = sessionCookies(KEY, session);
  expect(cookies.map(({ name }) => name)).toEqual([0, 1, 2, 3].map((index) => `${KEY}.${index}`));
  expect(JSON.parse(cookies.map(({ value }) => decodeURIComponent(value)).join(""))).toEqual(session);
});

test("a session that fits 16 KB of headers in the library's own form still fits", () => {
  expect(headerOf(sessionCookies(KEY, sessionWith("語".repeat(3000)))).length).toBeLessThan(16_000);
});

test.each(["https://abcdefgh.supabase.co", "https://API.example.com:8443", "http://localhost:54321", SUPABASE_URL])(
  "the default key for %s is the one that supabase-js uses",
  (url) => expect(sessionKeyFor(`${url}/auth/v1`, "")).toBe(clientFor(url, "").storageKey),
);

test("a key that the admin names is used as it is", () => {
  expect(sessionKeyFor("https://abcdefgh.supabase.co/auth/v1", "shop-session")).toBe("shop-session");
});
