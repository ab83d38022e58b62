import fc from "fast-check";
import { expect, test } from "vitest";
import { absoluteForm, isAbsolute, landingFault, listLikeFault } from "./redirect";

test.each([
  ["https://a.example.com,https://b.example.com", "is several URLs in one"],
  ["https://a.example.com/, http://localhost:3000", "is several URLs in one"],
  ["https://a.example.com/%20https://b.example.com", "is several URLs in one"],
  ["myapp://home;https://b.example.com", "is several URLs in one"],
  ["https://a.example.com,b.example.com", "is several URLs in one"],
  ["https://a.example.com/,b.example.com", "is several URLs in one"],
  ["https://*.example.com", "has a wildcard (*)"],
  ["https://a.example.com/**", "has a wildcard (*)"],
  ["https://a.example.com/map/52.5,13.4", null],
  ["https://a.example.com/?to=https://b.example.com,https://c.example.com&q=*", null],
])("the landing %s is like a list: %s", (url, fault) => {
  expect(listLikeFault(url)).toBe(fault);
});

test.each([
  ["com.example.my_app://reset", /cannot contain _/],
  ["my_app:reset", /cannot contain _/],
  ["myapp//reset", /colon before \/\/ is missing/],
  ["htps://app.example.com/x", /mistyped https/],
  ["https://https://app.example.com", /mistyped https/],
  ["1app://reset", /start with a letter/],
  ["://app.example.com", /start with a letter/],
  ["https//app.example.com/reset", /must start with https:\/\//],
  ["https:/app.example.com/reset", /must start with https:\/\//],
  ["https://app.example.com:99999/", /host or port/],
])("%s is reported with its fault, and is not turned into a web URL", (redirect, fault) => {
  expect(landingFault(redirect)).toMatch(fault);
  expect(absoluteForm(redirect, "https://app.example.com")).toBeUndefined();
});

test.each(["app.example.com", "localhost:3000", "/app.example.com", ""])("nobody lands on %j", (site) =>
  expect(landingFault(site)).toMatch(/scheme/),
);

test.each(["myapp://reset", "com.example.app:/reset", "https://app.example.com/a_b:c", "http://localhost:3000"])(
  "%s can be followed",
  (address) => expect(landingFault(address)).toBeNull(),
);

test("a form that is offered is whole, and on the host that was typed or the site's", () => {
  const typed = fc.string({ unit: fc.constantFrom(..."/\\.:@_?#", "a", "shop.example.com", "https", "3000") });
  const holds = (redirect) => {
    const whole = isAbsolute(redirect) ? undefined : absoluteForm(redirect, "https://app.example.com");
    if (whole === undefined) return true;
    const { hostname } = new URL(whole);
    return isAbsolute(whole) && (hostname === "app.example.com" || whole.endsWith(redirect.replace(/^\/\//, "")));
  };
  fc.assert(fc.property(typed, holds), { seed: 8, numRuns: 3000 });
});
