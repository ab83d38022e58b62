import fc from "fast-check";
import { expect, test } from "vitest";
import { parseInput } from "@/lib/domain/text/fields";
import { parseMetadata } from "./metadata";
import { fieldsToSend, linkRequestSchema } from "./schema";

const parse = (more) =>
  parseInput(linkRequestSchema, {
    project: "default",
    type: "signup",
    email: "ada@example.com",
    password: "long enough",
    ...more,
  });

test("a password is limited in bytes, and keeps its spaces", () => {
  expect(parse({ password: "é".repeat(37) }).problem).toMatchObject({
    field: "password",
    message: expect.stringContaining("72 bytes"),
  });
  expect(parse({ password: "é".repeat(36) }).ok).toBe(true);
  expect(parse({ password: "  a b  " }).value.password).toBe("  a b  ");
  expect(parse({ password: "" }).problem.field).toBe("password");
});

test.each([
  ['["a"]', /JSON object/],
  ["{a: 1", /line 1, column 2: names and text need straight double quotes/],
  ['{"a": 1,\n}', /line 2, column 1/],
  ['{"a": 1} x', /column 10/],
  ['{"id": 12345678901234567890}', /“id” would be stored as 12345678901234567000/],
  ['{"a": {"b": [1e400]}}', /“a.b.0” would be stored as Infinity/],
  ['{"a": 1, "a": 2}', /“a” appears twice/],
  ['{"a": "x\\u0000"}', /“a” contains a character/],
  ['{"a": "\\ud800"}', /“a” contains a character/],
  ['{"a": null}', /“a” is null/],
  ['{"email_verified": false}', /overwrites/],
  [`{"a": ${"[".repeat(5000)}`, /10 levels/],
])("metadata %# is refused with place and cause", (metadata, cause) => {
  expect(parse({ metadata }).problem).toMatchObject({ field: "metadata", message: expect.stringMatching(cause) });
});

test.each(["x".repeat(20_000), "x".repeat(4100), "<".repeat(700)])(
  "large metadata %# is refused at the stated limit",
  (a) => {
    expect(parse({ metadata: JSON.stringify({ a }) }).problem.message).toContain("4,096 bytes");
  },
);

test("metadata that is accepted equals what was typed, and no text makes the parser throw", () => {
  const value = fc.dictionary(
    fc.string(),
    fc.oneof(
      fc.string({ unit: "grapheme" }),
      fc.integer(),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.array(fc.boolean()),
    ),
    { maxKeys: 5 },
  );
  fc.assert(
    fc.property(
      value,
      (data) => JSON.stringify(parseMetadata(JSON.stringify(data, null, 1)).value) === JSON.stringify(data),
    ),
    { seed: 2 },
  );
  const noise = fc.string({ unit: fc.constantFrom(...'{}[]":,\\ a1.e-\u00a0\v\n', "null") });
  fc.assert(
    fc.property(noise, (text) => typeof parseMetadata(`{${text}}`).ok === "boolean"),
    { seed: 2, numRuns: 3000 },
  );
  expect(parseMetadata('{"price": 1.50, "n": 1e3}').value).toEqual({ price: 1.5, n: 1000 });
});

test("another type's fields are neither sent nor accepted", () => {
  const form = { type: "invite", email: "ada@example.com", password: "typed earlier", newEmail: "x", metadata: "" };
  expect(Object.keys(fieldsToSend(form))).toEqual(["type", "email", "metadata"]);
  expect(parse(form).value).not.toHaveProperty("password");
});

test.each(["ada@example.com", " ADA@example.com", "Ada <ada@example.com>"])(
  "the new address %j is the old one",
  (newEmail) => {
    expect(parse({ type: "email_change_new", newEmail }).problem.field).toBe("newEmail");
  },
);

test.each([
  "javascript:alert(1)",
  " JavaScript:alert(1)",
  "java\tscript:alert(1)",
  "data:text/html,x",
  "https://app.example.com/100%",
])("the redirect %j is refused", (redirectTo) => {
  expect(parse({ redirectTo }).problem.field).toBe("redirectTo");
});

test("a reason cannot carry a link or the password into the audit log", () => {
  expect(parse({ reason: `sent https://example.com/verify?token=${"ab".repeat(28)}` }).problem.field).toBe("reason");
  expect(parse({ reason: "set it to long enough" }).problem.field).toBe("reason");
});
