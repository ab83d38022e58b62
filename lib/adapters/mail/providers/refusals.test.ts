import { expect, test } from "vitest";
import { failureKindOf } from "@/lib/domain/result/failures";
import {
  entraError,
  graphError,
  KEY,
  postmarkError,
  reply,
  resendError,
  sendgridError,
} from "@/test/mail-providers/apis";
import { LINK, MAIL, openMailer, PROVIDERS } from "@/test/mail-providers/mailer";

const ECHO = `${LINK} ${KEY}`;
const invalid = (status, message) => resendError(status, "validation_error", `${message} ${ECHO}`);

test.for([
  ["resend", resendError(403, "invalid_api_key", ECHO), "mail_sign_in", "MAIL_API_KEY"],
  ["resend", invalid(403, "The example.com domain is not verified."), "mail_sender", "MAIL_FROM"],
  ["resend", invalid(403, "You can only send testing emails to your own email address."), "mail_sender", "MAIL_FROM"],
  ["resend", invalid(422, "Invalid `to` field."), "mail_recipient", "spelled"],
  ["resend", resendError(429, "daily_quota_exceeded", ECHO), "mail_quota", "quota"],
  ["resend", resendError(429, "monthly_quota_exceeded", ECHO), "mail_quota", "quota"],
  ["resend", resendError(400, KEY, ECHO), "mail_refused", "log"],
  ["postmark", postmarkError(400, ECHO), "mail_sender", "MAIL_FROM"],
  ["postmark", postmarkError(401, ECHO), "mail_sender", "MAIL_FROM"],
  ["postmark", postmarkError(405, ECHO), "mail_quota", "quota"],
  ["postmark", postmarkError(406, ECHO), "mail_recipient", "suppression list"],
  ["postmark", postmarkError(406, ECHO, 200), "mail_recipient", "suppression list"],
  ["postmark", postmarkError(300, "Error parsing 'To': Illegal email address"), "mail_recipient", "spelled"],
  ["postmark", postmarkError(412, ECHO), "mail_refused", "approval"],
  ["postmark", reply(307, undefined, { location: "/email" }), "mail_wrong_url", "MAIL_API_URL"],
  ["sendgrid", sendgridError(401, "Maximum credits exceeded"), "mail_quota", "quota"],
  ["sendgrid", sendgridError(403, `Not a verified Sender Identity. ${ECHO}`, "from"), "mail_sender", "MAIL_FROM"],
  ["sendgrid", sendgridError(403, "access forbidden"), "mail_sign_in", "Mail Send"],
  ["sendgrid", sendgridError(400, ECHO, "personalizations.0.to.0.email"), "mail_recipient", "spelled"],
  ["sendgrid", reply(403, `<html>Blocked: ${ECHO}</html>`), "mail_wrong_url", "gateway"],
  ["microsoft", graphError(403, "ErrorAccessDenied", ECHO), "mail_sign_in", "Mail.Send"],
  ["microsoft", graphError(404, "ErrorInvalidUser", ECHO), "mail_sender", "MAIL_FROM"],
  ["microsoft", graphError(404, "MailboxNotEnabledForRESTAPI", ECHO), "mail_sender", "licensed"],
  ["microsoft", graphError(400, "ErrorInvalidRecipients", ECHO), "mail_recipient", "spelled"],
  ["microsoft", graphError(429, "ErrorExceededMessageLimit", ECHO), "mail_quota", "quota"],
  ["microsoft", graphError(400, KEY, ECHO), "mail_refused", "log"],
])("refusal %#, from %s, is named, not repeated and not quoted", async ([provider, answer, code, named], context) => {
  const { imitation, mailer } = await openMailer(context, provider);
  imitation.answerMailWith(answer);
  const { problem } = await mailer.send(MAIL);
  expect([problem.code, problem.uncertain, imitation.posts().length]).toEqual([code, undefined, 1]);
  expect(problem.message).toContain(named);
  expect(JSON.stringify(problem)).not.toContain("Zq7hush");
});

test.for(PROVIDERS)("a wrong key for %s fails a send and a check, for everyone", async (provider, context) => {
  const { mailer } = await openMailer(context, provider, { env: { MAIL_API_KEY: "wrong" } });
  for (const { problem } of [await mailer.send(MAIL), await mailer.check()]) {
    expect([problem.code, failureKindOf(problem).whose]).toEqual(["mail_sign_in", "everyone"]);
    expect(problem.message).toContain("MAIL_API_KEY");
  }
});

test.for([
  [{ MAIL_TENANT_ID: "other" }, undefined, "does not recognise the tenant"],
  [{ MAIL_CLIENT_ID: "other" }, undefined, "cannot find the app"],
  [{}, entraError(401, "invalid_client", 7000222), "has expired"],
])("Microsoft's refusal %# of a token is named", async ([env, answer, named], context) => {
  const { imitation, mailer } = await openMailer(context, "microsoft", { env });
  imitation.script = () => answer;
  expect((await mailer.send(MAIL)).problem.message).toContain(named);
  expect(imitation.posts()).toEqual([]);
});

test("a recipient that could be read as two is not sent", async (context) => {
  const { imitation, mailer } = await openMailer(context, "postmark");
  const { problem } = await mailer.send({ ...MAIL, to: "a@example.com,b@example.com" });
  expect([problem.code, imitation.requests]).toEqual(["mail_recipient", []]);
});
