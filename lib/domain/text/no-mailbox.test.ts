import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMailbox, whyNoMailbox } from "./no-mailbox";

const ADA = "ada@example.com";

test.each([
  ["ada@example", /lacks an ending/],
  ["ada@example.c", /lacks an ending/],
  ["ada@example.com1", /lacks an ending/],
  ["ada@192.0.2.1", /lacks an ending/],
  ["a***@example.com", /stars/],
  ["a*a@example.com", /stars/],
  ["***da@example.com", /stars/],
  ["{{name}}@example.com", /placeholder/],
  ["ada..l@example.com", /two dots/],
  ["ada.@example.com", /dot just before/],
  ["email=ada@example.com", /other text/, ADA],
  ["example.com/reset?id=7&email=ada%2bqa@example.com", /other text/, "ada+qa@example.com"],
  ["example.com/users/ada@example.com", /other text/, ADA],
  ["auth0|ada@example.com", /other text/, ADA],
  ["ada%2bqa@example.com", /escape/, "ada+qa@example.com"],
  ["'ada@example.com", /punctuation/, ADA],
  ["`ada@example.com", /punctuation/, ADA],
  ["-ada@example.com", /punctuation/, ADA],
  ["'ada@example", /lacks an ending/],
])("%s cannot receive mail", (email, cause, meant) => {
  expect(whyNoMailbox(email)).toEqual({ cause: expect.stringMatching(cause), meant });
  expect(parseMailbox(email).problem.message).toContain(meant ?? "Check it");
});

test.each([
  "o'neil@example.com",
  "ada+id=7@example.com",
  "_ada@example.com",
  "r&d@example.com",
  "sales/emea@example.com",
  "+12025550147@fax.example.com",
  "ada_example.org#ext#@tenant.example.com",
  "ada..l.@docomo.ne.jp",
  "ada@example.xn--p1ai",
  "qa@localhost",
])("%s can be a mailbox", (email) => expect(parseMailbox(email)).toEqual({ ok: true, value: email }));

test("every ordinary email can be a mailbox, and so can every email that is offered", () => {
  const ordinary = fc.stringMatching(/^[a-z0-9]{1,8}([._'+-][a-z0-9]{1,8}){0,3}@[a-z]{1,8}\.example\.com$/);
  fc.assert(
    fc.property(ordinary, fc.string({ unit: fc.constantFrom(..."a'=|/.%2*-"), maxLength: 6 }), (email, start) => {
      expect(whyNoMailbox(email)).toBeNull();
      expect(parseMailbox(whyNoMailbox(start + email)?.meant ?? email).ok).toBe(true);
    }),
    { seed: 3, numRuns: 300 },
  );
});
