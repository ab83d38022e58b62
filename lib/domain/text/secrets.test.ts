import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseInput, reasonField } from "./fields";
import { holdsSecret, withoutSecrets } from "./secrets";

const token = createHash("sha256").update("any 32 bytes").digest("base64url");
const link = `https://desk.example.com/setup?token=${token}`;

test.each([
  link,
  `sent them <${link}>.`,
  `https://safe.example.com/?url=${encodeURIComponent(link)}&data=1`,
  `their token is ${token}`,
  "otpauth://totp/Linkdesk?secret=JBSWY3DPEHPK3PXP",
  "recovery code abcde2-fghij3-klmno4-pqrst5",
  "postgres://desk:hunter2@db.example.com/desk",
])("%s is refused as a reason", (reason) => {
  expect(parseInput(reasonField, reason).problem.message).toContain("cannot contain a link or key");
});

test.each([
  "https://help.example.com/tickets/4821?token_type=1",
  "https://help.example.com/t/cannot-sign-in-after-the-password-was-reset",
  "called back about their setup, ticket 482113",
])("%s is a reason", (reason) => expect(parseInput(reasonField, reason).ok).toBe(true));

test("a set-up link is hidden in text from outside", () => {
  expect(withoutSecrets(`GET ${link} failed`)).not.toContain(token);
});

const LINKS = [
  (secret) => `https://abc.example.com/auth/v1/verify?token=${secret}`,
  (secret) => `https://app.example.com/auth/confirm?token_hash=${secret}&next=/`,
  (secret) => `https://app.example.com/continue.html#type=invite&next=&token=${secret}`,
  (secret) => `https://safe.example.com/?url=${encodeURIComponent(`https://a.example/c#type=invite&token=${secret}`)}`,
  (secret) => `{"hashed_token": "${secret}"}`,
];

test("a link's token is found and hidden whole, whatever its form", () => {
  const bytes = fc.uint8Array({ minLength: 16, maxLength: 64 });
  const forms = fc.tuple(fc.constantFrom("", "pkce_", "v2."), bytes, fc.constantFrom("hex", "base64url"));
  fc.assert(
    fc.property(forms, fc.constantFrom(...LINKS), ([prefix, random, encoding], linkWith) => {
      const secret = prefix + Buffer.from(random).toString(encoding);
      expect(holdsSecret(`see ${linkWith(secret)} now`)).toBe(true);
      expect(withoutSecrets(linkWith(secret))).not.toContain(secret.slice(-8));
    }),
    { seed: 26 },
  );
});

test.each([
  [createHash("sha256").update("a").digest("hex"), "[hidden]"],
  [`token ${createHash("sha384").update("a").digest("base64url")}.`, "token [hidden]."],
  [`https://app.example.com/in?t=${token}&kind=recovery`, "https://app.example.com/in?t=[hidden]&kind=recovery"],
])("the token in %s is hidden without its usual name", (text, shown) => {
  expect(withoutSecrets(text)).toBe(shown);
});

test.each([
  `https://app.example.com/join?token=${token}`,
  `https://docs.example.com/document/d/${token}/edit`,
  `sb_publishable_${token.slice(0, 31)}`,
  "CannotSignInAfterThePasswordWasResetBySupportOnMonday",
])("%s holds no link's token", (text) => expect(holdsSecret(text)).toBe(false));
