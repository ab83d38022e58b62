import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { parseInput, reasonField } from "./fields";
import { withoutSecrets } from "./secrets";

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
  expect(parseInput(reasonField, reason).problem.message).toContain("cannot hold a link or key");
});

test.each([
  "https://help.example.com/tickets/4821?token_type=1",
  "https://help.example.com/t/cannot-sign-in-after-the-password-was-reset",
  "called back about their setup, ticket 482113",
])("%s is a reason", (reason) => expect(parseInput(reasonField, reason).ok).toBe(true));

test("a set-up link is hidden in text from outside", () => {
  expect(withoutSecrets(`GET ${link} failed`)).not.toContain(token);
});
