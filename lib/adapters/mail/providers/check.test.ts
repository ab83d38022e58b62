import { expect, test } from "vitest";
import { checkMail } from "@/lib/use-cases/checks/checks";
import { reply, resendError, sendgridError } from "@/test/mail-providers/apis";
import { openMailer } from "@/test/mail-providers/mailer";

const always = (answer) => ({ script: () => answer });

test.for([
  ["resend", {}, "ok", "Click tracking is off"],
  ["resend", { domain: { click_tracking: true } }, "failed", "Click tracking is on"],
  ["resend", { domain: { click_tracking: undefined } }, "warning", "Make sure"],
  ["resend", { domain: { status: "pending" } }, "failed", "has not verified the sender"],
  ["resend", { domain: { name: "example.org" } }, "failed", "has not verified the sender"],
  ["resend", always(reply(200, { data: [], has_more: true })), "warning", "too many domains"],
  [
    "resend",
    always(resendError(401, "restricted_api_key", "Restricted to only send emails.")),
    "ok",
    "only has sending access",
  ],
  ["resend", always(resendError(403, "restricted_api_key", "API key is not active")), "failed", "MAIL_API_KEY"],
  ["postmark", {}, "ok", "accepts the key"],
  ["postmark", always(reply(200, { ID: 1, DeliveryType: "Sandbox" })), "failed", "delivers nothing"],
  ["postmark", always(reply(200, "<html>Welcome</html>")), "failed", "MAIL_API_URL"],
  ["sendgrid", {}, "ok", "Send a test email to check"],
  ["sendgrid", { lists: { domains: [{ domain: "example.com", valid: true }] } }, "ok", "has verified"],
  ["sendgrid", { lists: { senders: [{ from_email: "support@example.com", verified: true }] } }, "ok", "has verified"],
  ["sendgrid", { lists: { domains: [{ domain: "example.com", valid: false }] } }, "warning", "MAIL_FROM"],
  ["sendgrid", always(reply(200, { scopes: ["stats.read"] })), "failed", "Mail Send"],
  ["sendgrid", always(sendgridError(403, "access forbidden")), "warning", "Send yourself a test email"],
  ["microsoft", {}, "ok", "accepts the client secret"],
  ["microsoft", { roles: [] }, "warning", "Mail.Send"],
  ["microsoft", always(reply(200, { access_token: "opaque", expires_in: 3599 })), "ok", "accepts the client secret"],
])("check %#, of %s, reports what it found and sends nothing", async ([provider, account, state, words], context) => {
  const { imitation, mailer } = await openMailer(context, provider);
  Object.assign(imitation, account);
  expect(await checkMail({ realMailer: mailer })).toEqual([
    { name: "Mail", state, text: expect.stringContaining(words) },
  ]);
  expect(imitation.posts()).toEqual([]);
});
