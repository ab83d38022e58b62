import { expect, test } from "vitest";
import { readConfig } from "./config";

const FROM = "support@example.com";
const SMTP_URL = "smtp://mail.example.com";
const resend = { MAIL_PROVIDER: "resend", MAIL_API_KEY: "re_abc", MAIL_FROM: FROM };
const serviceKey = `e30.${Buffer.from('{"role":"service_role"}').toString("base64url")}.signature`;
const project = { SUPABASE_URL: "https://project.example.com", SUPABASE_SERVICE_ROLE_KEY: serviceKey };
const microsoftIds = { MAIL_TENANT_ID: "example.onmicrosoft.com", MAIL_CLIENT_ID: "app" };

test.each([
  [{ ...resend, SMTP_URL }, /^Both MAIL_PROVIDER and SMTP_URL are set/],
  [{ MAIL_API_KEY: "re_abc", MAIL_FROM: FROM }, /^MAIL_PROVIDER is missing/],
  [{ MAIL_FROM: FROM }, /^SMTP_URL is missing: MAIL_FROM needs either it or MAIL_PROVIDER/],
  [{ ...resend, MAIL_PROVIDER: "microsoft" }, /^MAIL_TENANT_ID is missing/],
  [{ ...resend, SMTP_FROM: "other@example.com" }, /^MAIL_FROM and SMTP_FROM .* differ/],
  [{ ...resend, ...project, MAIL_API_KEY: serviceKey }, /^MAIL_API_KEY contains a Supabase key/],
])("faulty mail settings %# name their variable", (env, message) => expect(() => readConfig(env)).toThrow(message));

test.each([
  ["Resend", "https://api.resend.com"],
  ["postmark", "https://api.postmarkapp.com"],
  ["sendgrid", "https://api.sendgrid.com"],
  ["microsoft", "https://graph.microsoft.com"],
])("%s is at %s", (name, origin) => {
  const config = readConfig({ ...resend, ...microsoftIds, MAIL_PROVIDER: name });
  expect([config.mailProvider.origin, config.smtp]).toEqual([origin, undefined]);
});

test("either name of the sender works with either way of sending", () => {
  expect(readConfig({ SMTP_URL, MAIL_FROM: FROM }).smtp).toEqual({ url: SMTP_URL, from: FROM });
  expect(readConfig({ ...resend, MAIL_FROM: undefined, SMTP_FROM: FROM }).mailProvider.from.email).toBe(FROM);
});

test("without MAIL_PROVIDER, SMTP_URL is used even if a key is left over", () => {
  const config = readConfig({ SMTP_URL, SMTP_FROM: FROM, MAIL_API_KEY: "re_abc" });
  expect([config.smtp.url, config.mailProvider]).toEqual([SMTP_URL, undefined]);
});

test.each([
  [FROM, ""],
  [`<${FROM}>`, ""],
  [`Acme, Inc. <${FROM}>`, "Acme, Inc."],
  [`"The \\"A\\" team" <${FROM}>`, 'The "A" team'],
  [`サポート<${FROM}>`, "サポート"],
])("the sender %s has the name %j", (MAIL_FROM, name) => {
  expect(readConfig({ ...resend, MAIL_FROM }).mailProvider.from).toEqual({ name, email: FROM });
});
