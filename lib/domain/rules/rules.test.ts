import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { doubtfulBase } from "@/lib/domain/link/link-url";
import { DEFAULT_POLICY } from "@/lib/domain/policy/policy";
import { mayDiscardPassword } from "./allowed";
import { NOTES } from "./notes";
import { rules } from "./rules";
import { STOPS } from "./stops";

const account = {
  id: "1",
  email: "ada@example.com",
  confirmedAt: 1,
  lastSignInAt: null,
  bannedUntil: null,
  providers: ["email"],
  factors: [],
  newEmail: null,
  userMetadata: "{}",
  appMetadata: "{}",
  stamps: { confirmation: null, recovery: null, emailChange: null },
};

test.each([
  ["linked_sign_in", "recovery", { account: { ...account, providers: ["google"] } }],
  ["second_factor", "magiclink", { account: { ...account, factors: [{ id: "f" }] } }],
  ["metadata_large", "magiclink", { account: { ...account, userMetadata: "x".repeat(12_000) } }],
  ["metadata_large", "recovery", { account: { ...account, appMetadata: "x".repeat(12_000) } }],
  ["email_sign_in_off", "recovery", { settings: { emailEnabled: false } }],
  ["email_sign_in_off", "invite", { account: undefined, settings: { emailEnabled: false } }],
  [
    "sso_unchecked",
    "invite",
    { account: undefined, settings: { saml: true }, reply: { asAsked: true, redirectTo: "a://b" } },
  ],
])("the note %s is raised for %s", (code, type, facts) => {
  const findings = rules(
    { now: 5, role: "support", past: [], account, ...facts },
    { type, email: account.email, redirectTo: "" },
    { ...DEFAULT_POLICY, wrongRoutes: [], passwordPage: "works" },
  );
  expect(findings).toMatchObject({ stops: [], notes: [{ code }] });
});

test.each([
  ["https://abc.example.com/auth/v1/verify", "https://abc.example.com/auth/v1", false],
  ["https://auth.example.com/auth/v1/verify", "http://kong:8000/auth/v1", false],
  ["https://abc.example.com/verify", "https://abc.example.com/auth/v1", true],
  ["http://localhost:8000/auth/v1/verify", "https://abc.example.com/auth/v1", true],
  ["http://abc.example.com/auth/v1/verify", "https://abc.example.com/auth/v1", true],
  ["https://abc.example.com/auth/v1/verify", "https://abc.example.com:8443/auth/v1", true],
  ["https://abc.example.com:8443/auth/v1/verify", "https://abc.example.com:8443/auth/v1", false],
  ["http://127.0.0.1:9999/verify", "http://localhost:8000", false],
  ["http://10.0.0.7/verify", "http://10.0.0.7", true],
])("a link to %s from %s is doubtful: %s", (link, authUrl, doubtful) => {
  expect(doubtfulBase(`${link}?token=1`, authUrl, DEFAULT_POLICY)).toBe(doubtful ? link : null);
});

test("the manual lists every stop and note", () => {
  const page = readFileSync("docs/stops-and-notes.md", "utf8");
  expect(Object.keys({ ...STOPS, ...NOTES }).filter((code) => !page.includes(`\`${code}\``))).toEqual([]);
});

test("only an admin may discard the password of an unconfirmed account that is in use", () => {
  const inUse = { ...account, confirmedAt: null, lastSignInAt: 1 };
  expect([
    mayDiscardPassword(inUse, "support"),
    mayDiscardPassword(inUse, "admin"),
    mayDiscardPassword(account, "admin"),
  ]).toEqual([false, true, false]);
});
