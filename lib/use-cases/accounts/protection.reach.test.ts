import { expect, test } from "vitest";
import { readStoredRule, ruleAsText } from "@/lib/domain/policy/metadata-rule";
import { DEFAULT_POLICY } from "@/lib/domain/policy/policy";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { actor, openDesk } from "@/test/desk";
import { plainAccount } from "@/test/rule-cases";
import { protectionAgainstActor } from "./protection";

const desk = await openDesk();
const closedTo = (role, policy) => protectionAgainstActor(desk.as(actor(role)), { ...DEFAULT_POLICY, ...policy });
const listed = {
  protectedAddresses: ["ceo@example.com", "sample.owner@gmail.com", "*.vip@example.com", "vip+*@example.com"],
  protectedDomains: ["board.example.com", ".legal.example.com"],
};

test.each([
  ["ceo@example.com", true],
  ["ceo+shop@example.com", true],
  ["sampleowner@gmail.com", true],
  ["ada.vip+shop@example.com", true],
  ["vip+shop@example.com", true],
  ["c.eo@example.com", false],
  ["ada@board.example.com", true],
  ["ada@eu.board.example.com", true],
  ["ada@eu.legal.example.com", true],
  ["ada@keyboard.example.com", false],
  ["ada@board.example.com.example.com", false],
  ["ada@example.com", false],
])("the email %s is protected from all but admins: %s", async (email, closed) => {
  for (const role of ["support", "qa", "admin"]) {
    const protection = await closedTo(role, listed);
    const expected = closed && role !== "admin";
    expect([protection.email(email), protection.account(plainAccount({ email }))], role).toEqual([expected, expected]);
  }
});

test("staff's own emails are protected without being listed", async () => {
  await addStaff(desk.as(TERMINAL), { email: "colleague+desk@example.com", role: "auditor" });
  expect((await closedTo("support")).email("colleague@example.com")).toBe(true);
});

test.each([
  ["service_role", true],
  ["supabase_admin", true],
  ["supabase_auth_admin", true],
  ["postgres", true],
  ["authenticated", false],
  ["", false],
])("an account with the database role %j is protected: %s", async (role, closed) => {
  expect((await closedTo("support")).account(plainAccount({ role }))).toBe(closed);
});

test.each([
  ["role=admin", { role: "admin" }, true],
  ["role=Admin", { role: "ADMIN" }, true],
  ["role=admin", { role: "administrator" }, false],
  ["role=admin", { plan: "admin" }, false],
  ["role=admin", { role: null }, false],
  ["role=admin", { role: { name: "admin" } }, false],
  ["roles=admin", { roles: ["editor", "admin"] }, true],
  ["org.role=owner", { org: { role: "owner" } }, true],
  ["orgs.role=owner", { orgs: [null, { role: "guest" }, { role: "owner" }] }, true],
  ["role=admin*", { role: "administrator" }, true],
  ['role="admin', { role: "admin" }, true],
  ["vip=true", { vip: true }, true],
  ["vip=true", { vip: false }, false],
  ["level=0", { level: 0 }, true],
  ["group=cn=admins", { group: "cn=admins" }, true],
])("the rule %s protects %j: %s", async (rule, metadata, closed) => {
  const { account } = await closedTo("support", { protectedMetadata: ["unrelated=1", rule] });
  expect(account(plainAccount({ appMetadata: JSON.stringify(metadata) }))).toBe(closed);
});

test("an account that could not be read counts as protected only where metadata might protect it", async () => {
  const unread = async (role, policy) => (await closedTo(role, policy)).account(undefined);
  const byMetadata = { protectedMetadata: ["role=admin"] };
  const results = [unread("support", byMetadata), unread("support", listed), unread("admin", byMetadata)];
  expect(await Promise.all(results)).toEqual([true, false, false]);
});

test.each(["and", "or", "not"])("a stored rule reads back with the word %s as its path or value", (word) => {
  for (const rule of [
    { path: "state", value: word },
    { path: word, value: "yes" },
  ])
    expect(readStoredRule(ruleAsText(rule)).value).toEqual([rule]);
});
