import fc from "fast-check";
import { expect, test } from "vitest";
import { quoted } from "./alerts";

const PIECES = [
  "<!channel>",
  "<@U123>",
  "@here",
  "a@everyone",
  "`",
  "```",
  "\n",
  "*b*",
  "&lt;",
  "https://x.example",
  "\u202e",
  " ",
];

test("outside text stays inside one span of code, and holds no mention, URL or markup of Slack's", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: "binary" }))), (pieces) => {
      const text = quoted(pieces.join(""));
      expect(text).toMatch(/^`[^`<>\n\r\u202e]+`$/);
      expect(text).not.toMatch(/@(channel|here|everyone)|:\/\/|&(?!amp;|lt;|gt;)/i);
    }),
    { seed: 17, numRuns: 500 },
  );
});

test("an email is shown unchanged", () => {
  expect(quoted("ada_l+qa@example.com")).toBe("`ada_l+qa@example.com`");
});
