import fc from "fast-check";
import { expect, test } from "vitest";
import { readQuery } from "./query";

test.each([
  "email=ada+qa@example.com&reason=ticket+12",
  "email=ada+qa@example.com+&reason=ticket+12",
  "email=ada+qa%40example.com&reason=ticket%2012",
  "email=ada%2Bqa%40example.com&reason=ticket+12",
  "email=ada%252Bqa%2540example.com&reason=ticket+12",
  "email=Ada+Lovelace+%3Cada+qa@example.com%3E&reason=ticket+12",
  "email=ada+qa@example.com&amp;reason=ticket+12&email=other@example.com",
])("%s keeps the email's + and gives the reason a space", (query) => {
  expect(readQuery(`/?${query}`)).toEqual({ email: "ada+qa@example.com", reason: "ticket 12" });
});

test.each([
  ["email=Ada+Lovelace", "Ada Lovelace"],
  ["email=ada%20qa@example.com", "ada qa@example.com"],
  ["email=ada@example.com+", "ada@example.com "],
])("%s becomes no other email", (query, email) => expect(readQuery(`/?${query}`)).toEqual({ email }));

test("History's account is an email too", () => {
  expect(readQuery("/history?account=ada+qa@example.com").account).toBe("ada+qa@example.com");
});

test("a query that is properly encoded is read as it was written", () => {
  const query = fc.dictionary(fc.constantFrom("reason", "q", "to", "__proto__", "?"), fc.string({ unit: "grapheme" }));
  const holds = (values) =>
    void expect(Object.entries(readQuery(`/?${new URLSearchParams(values)}`))).toEqual(Object.entries(values));
  fc.assert(fc.property(query, holds), { seed: 12 });
});
