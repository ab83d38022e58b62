import fc from "fast-check";
import { expect, test } from "vitest";
import { returnPath } from "./return-path";

test.each([
  "https://other.example.com",
  "//other.example.com",
  "/\\other.example.com",
  "/\t/other.example.com",
  "/.//other.example.com",
  "javascript:1",
  "/sandbox/auth/v1/verify?redirect_to=x",
])("%j is no place to return to", (asked) => expect(returnPath(asked)).toBeUndefined());

test("a page of Linkdesk keeps its query, and no path leads to another site", () => {
  expect(returnPath("/?email=a%2Bb%40example.com&_rsc=1")).toBe("/?email=a%2Bb%40example.com");
  const noise = fc.string({ unit: fc.constantFrom(..."/\\.@:\t?#a", "%2f") });
  fc.assert(
    fc.property(
      noise,
      (text) => new URL(returnPath(`/${text}`) ?? "/", "https://desk.example.com").host === "desk.example.com",
    ),
    { seed: 6, numRuns: 2000 },
  );
});
