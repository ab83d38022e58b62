import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSearch } from "./search";
import { termsOf, waysToMatch } from "./terms";

function finds(search, reason, more = {}) {
  const terms = termsOf({ reason, account_email: "ada+qa@shop.example.com", detail: null, ...more });
  return waysToMatch(search).some((way) => way.every((term) => terms.includes(term)));
}

test.each([
  ["4821", "#4821, called back", true],
  ["#4821", "ticket 4821", true],
  ["4821", "https://help.example.com/tickets/4821", true],
  ["zd-4821", "ZD-4821", true],
  ["0012345", "INC0012345", true],
  ["4821", "48210", false],
  ["back called", "called back", true],
  ["called twice", "called back", false],
  ["ruckruf", "Rückruf", true],
  ["本人", "電話で本人確認", true],
  ["Ada <ADA+QA@shop.example.com>", null, true],
  ["ada@shop.example.com", null, false],
  ["ada+qa", null, true],
  ["@shop.example.com", null, true],
  ["shop.example.com", null, true],
  ["bob@example.com", "asked by bob@example.com: urgent", true],
  ["ada+qa@shop.example.com 4821", "#4821", true],
  ["bob@example.com 4821", "#4821", false],
  ["%", "anything", false],
])("%j in the reason %j: %s", (search, reason, found) => {
  expect(finds(search, reason)).toBe(found);
});

test("a reason is found by its own text, and by each of its words", () => {
  const word = fc.stringMatching(/^#?[a-zA-Z0-9éü]{1,80}[,.]?$/);
  const holds = (words) => [words.join(" "), ...words].every((search) => finds(search, words.join(" ")));
  fc.assert(fc.property(fc.array(word, { minLength: 1, maxLength: 6 }), holds), { seed: 15, numRuns: 300 });
});

test.each([
  [`https://abc.example.com/verify?token=${"a1".repeat(28)}`, /link or key/],
  ["x".repeat(301), /300 characters/],
  [Array.from({ length: 31 }, (_, n) => n).join(" "), /30 words/],
])("%s is refused as a search", (typed, message) => {
  expect(parseSearch(typed).problem.message).toMatch(message);
});
