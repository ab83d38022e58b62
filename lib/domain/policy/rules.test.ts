import fc from "fast-check";
import { expect, test } from "vitest";
import { readConfig } from "@/lib/adapters/config/config";
import { protectionAgainstActor } from "@/lib/use-cases/accounts/protection";
import { actor, openDesk } from "@/test/desk";
import { fitsMetadata, readStoredRule, ruleAsText } from "./metadata-rule";
import { DEFAULT_POLICY } from "./policy";
import { policySchema } from "./policy-schema";
import { readMetadataRules } from "./read-metadata";
import { readingsOf } from "./readings";

const desk = await openDesk();
const saved = (field, typed) => policySchema.shape[field].safeParse(typed).data;
const fits = (rules, metadata) => fitsMetadata(rules, JSON.stringify(metadata));
const admin = { role: "admin" };

test.each([
  ...[
    '"role": "admin",',
    '{"role": "admin"}',
    '{\n  "app_metadata": {\n    "role": "admin"\n  }\n}',
    "'role': 'admin'",
    "“role”: “admin”",
    "role == admin",
    "user.app_metadata.role === 'admin';",
    "raw_app_meta_data->>'role' = 'admin'",
    'app_metadata["role"] = "admin"',
    "role=owner, admin",
    "plan=pro; role=admin",
    "role in ('owner', 'admin')",
    "Role: Admin",
    "role=adm*",
  ].map((typed) => [typed, admin]),
  ['"roles": ["admin","owner"]', { roles: ["owner"] }],
  ['"level": 5.0,', { level: 5 }],
  ['"staff": true,', { staff: true }],
  ["team=Customer Success", { team: "Customer Success" }],
  ["org.role=admin", { org: [admin] }],
  ["org.role=admin", { "org.role": "admin" }],
  ['"https://example.com/roles": ["admin"]', { "https://example.com/roles": ["admin"] }],
  ["https://example.com/roles=admin", { "https://example.com/roles": "admin" }],
])("%j protects %j and no ordinary account", (typed, metadata) => {
  const rules = saved("protectedMetadata", typed);
  expect([fits(rules, metadata), fits(rules, { role: "user", roles: ["user"], level: 1, staff: false })]).toEqual([
    true,
    false,
  ]);
});

test.each([
  ...[
    "role",
    "role=",
    "role != admin",
    "raw_app_meta_data->>'role'",
    "user_metadata.x=1",
    '{"user_metadata": {"x": 1}}',
    "role=admin plan=pro",
    "role=admin or owner",
    "role=admin|owner",
    "role='admin' and plan='pro'",
    "role=admin # staff",
    '"roles": []',
    '{"role": "admin"',
    "role=null",
    "role=admin.*",
    "role=admin\nowner",
    "level >= 5",
    "*=admin",
    `a=${"[".repeat(50_000)}`,
  ].map((typed) => ["protectedMetadata", typed]),
  ...["https://example.com", "www.example.com", "example", "ada@example.com", "example.*"].map((typed) => [
    "protectedDomains",
    typed,
  ]),
  ...[
    "%@example.com",
    ".*@example.com",
    "ada@*.com",
    "ada@example",
    "@example.com",
    "a@example.com, b@example.com",
  ].map((typed) => ["protectedAddresses", typed]),
])("%s refuses sample %#, naming the line", (field, typed) => {
  expect(policySchema.shape[field].safeParse(typed).error?.issues[0].message).toMatch(/^Line \d: /);
});

test.each([
  ["protectedDomains", "*.example.com", "ada@eu.example.com"],
  ["protectedDomains", "example.net, example.com,", "ada@example.com"],
  ["protectedDomains", ".example", "ada@shop.example"],
  ["protectedAddresses", "*@example.com", "ada@example.com"],
  ["protectedAddresses", "admin*@example.com", "admin2+x@example.com"],
])("%s %j protects %s", async (field, typed, email) => {
  const protection = await protectionAgainstActor(desk.as(actor("support")), {
    ...DEFAULT_POLICY,
    [field]: saved(field, typed),
  });
  expect([protection.email(email), protection.email("admin@example.org")]).toEqual([true, false]);
});

test.each([
  'role=admin",',
  'role=["admin","owner"],',
  "role== admin",
  "role='admin',",
  'role=admin", "plan": "pro',
  "role=“admin”",
  "raw_app_meta_data.role=admin",
])("the stored rule %j stops support", async (rule) => {
  await desk.setPolicy({ protectedMetadata: [rule] });
  const { email } = await desk.api.create({ app_metadata: admin });
  expect((await desk.stopped("recovery", email, {}, actor("support")))?.code).toBe("protected");
});

test("saved rules are put in words or flagged, and one with odd signs still protects", () => {
  const policy = {
    ...DEFAULT_POLICY,
    protectedDomains: ["example"],
    protectedMetadata: ['role=admin",', "user_metadata.x=1"],
  };
  expect(readingsOf(policy)).toEqual({
    understood: ["“role” in its app metadata is or includes “admin”"],
    faults: [
      expect.stringContaining("“example” may not match any account"),
      expect.stringContaining("Customers can edit"),
    ],
  });
  expect(fits(["team=R&D (EU)"], { team: "R&D (EU)" })).toBe(true);
});

test("any JSON pair is refused, or is stored so that it reads back and protects its account", () => {
  fc.assert(
    fc.property(fc.string(), fc.oneof(fc.string(), fc.integer(), fc.boolean()), (key, value) => {
      const read = readMetadataRules(JSON.stringify({ [key]: value }));
      fc.pre(read.ok);
      const stored = read.value.map(ruleAsText);
      expect(stored.flatMap((rule) => readStoredRule(rule).value)).toEqual(read.value);
      expect(fits(stored, { [key]: value })).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("any text is refused or gives a rule", () => {
  const typed = fc.string({ unit: fc.constantFrom(..."a=:,\"'{}[]().\n \\") }).filter((text) => /[^\s,]/.test(text));
  fc.assert(
    fc.property(typed, (text) => readMetadataRules(text).value?.length !== 0),
    { seed: 1, numRuns: 2000 },
  );
});

test.each([
  "LINKDESK_REQUIRE_2FA",
  "LINKDESK_REQUIRE_TOPT",
  "linkdesk_require_totp",
  "LINKDESK_SESSION_HOUR",
  "LINKDESK_LINKS_PER_DAY",
])("%s is refused, and a platform's own variables are not", (name) => {
  expect(() => readConfig({ [name]: "1" })).toThrow(`${name} is not a setting`);
  expect(readConfig({ LINKDESK_SERVICE_HOST: "192.0.2.1", LINKDESK_PORT: "1" }).demo).toBe(true);
});
