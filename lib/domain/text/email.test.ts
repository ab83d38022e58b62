import fc from "fast-check";
import { expect, test } from "vitest";
import { emailIn, parseEmail } from "./email";

test.each([
  " Ada@Example.COM ",
  "Ada <ada@example.com>",
  '"Lovelace, Ada" <ada@example.com>;',
  "<ada@example.com>",
  "ada@example.com (Ada)",
  "Ada (ada@example.com)",
  "ada@example.com <ada@example.com>",
  "Ada [mailto:ada@example.com]",
  "<mailto:ada@example.com|ada@example.com>",
  "[ada@example.com](mailto:ada@example.com)",
  "mailto:ada@example.com?subject=Hi",
  "'ada@example.com'",
  "“ada@example.com”",
  "ada@example.com.",
  "ada＠example.com",
  "山田＠営業部 <ada@example.com>",
  "ａｄａ＠ｅｘａｍｐｌｅ．ｃｏｍ",
  "Ada（ada@example。com）",
  "`ada@example.com`",
  "**`ada@example.com`**,",
  "_ada@example.com_",
  "„ada@example.com“",
  "« ada@example.com »",
  "「ada@example.com」、",
  "[ada@example.com|mailto:ada@example.com]",
  "[Ada|mailto:ada@example.com]",
  "<mailto:ada@example.com|Ada>",
  "<mailto:ada@example.com|bob@example.com>",
  "ada@example.com。",
  "ada@example.com?",
  "ada@example.com!",
  "MAILTO:%41da%40example.com",
  "- [x] ada@example.com",
  "12. ada@example.com",
  "E-mail: ada@example.com",
  "SMTP:ada@example.com",
  "\u200bada@example.com\u00a0\r\n",
])("%j is ada@example.com", (typed) => expect(emailIn(typed)).toBe("ada@example.com"));

test.each(["ada+qa@example.com", "o'neil@example.com", "a_b%c@example.com", "qa@localhost"])("%s is kept", (typed) =>
  expect(emailIn(typed)).toBe(typed),
);

test("the escapes of a mailto link are decoded", () =>
  expect(emailIn("mailto:ada%2Bqa@example.com")).toBe("ada+qa@example.com"));

test("text that GoTrue takes as it stands is never read as another email", () => {
  const local = fc.string({
    unit: fc.constantFrom(..."aB1.!#$%&'*+/=?^_`{|}~-", "%2B", "email", "mailto"),
    minLength: 1,
  });
  const email = fc.tuple(local, fc.constantFrom("example", "example.com")).map((parts) => parts.join("@"));
  fc.assert(
    fc.property(email, (text) => emailIn(text) === text.toLowerCase()),
    { seed: 1, numRuns: 1000 },
  );
});

test("a domain with accents takes the form that GoTrue accepts", () =>
  expect(emailIn("ada@Bücher.example")).toBe("ada@xn--bcher-kva.example"));

test.each([
  ["", /Enter an email/],
  ["Ada Lovelace", /no @/],
  ["ada@example.com, bob@example.com", /more than one email/],
  ['"ann@example.com" <bob@example.com>', /more than one email/],
  ["[bob@example.com|mailto:ada@example.com]", /more than one email/],
  ["mailto:ada@example.com%2Cbob@example.com", /more than one email/],
  ["ada@example.co...", /cut off/],
  ["ada@example.co…", /cut off/],
  ["¹ada@example.com", /accented/],
  ["ada lovelace@example.com", /space/],
  ["ada,lovelace@example.com", /before the @/],
  ["ada@@example.com", /more than one @/],
  ["jö@example.com", /accented/],
  ["ada@example..com", /domain/],
  [`${"a".repeat(250)}@example.com`, /255/],
  ["a".repeat(100_000), /1000/],
])("bad email %# is refused with its cause", (typed, cause) =>
  expect(parseEmail(typed).problem.message).toMatch(cause),
);

test("any email survives a name around it, and any result reads as itself", () => {
  const address = fc.stringMatching(/^[a-z0-9][a-z0-9.+_'-]{0,20}@[a-z]{1,10}\.example\.com$/);
  fc.assert(
    fc.property(address, (email) => emailIn(` Some One <${email.toUpperCase()}> `) === email),
    { seed: 1 },
  );
  const noise = fc.string({ unit: fc.constantFrom(..."a@.<>() ,;'\"é", "example.com", "mailto:") });
  fc.assert(
    fc.property(noise, (text) => [null, emailIn(emailIn(text) ?? "")].includes(emailIn(text))),
    { seed: 1, numRuns: 3000 },
  );
});
