import { parseEmail } from "../formats/email";
import { parseFields } from "../formats/body";
import type { Call } from "../state/call";
import { checkMailInterval, issueToken, newCode, tokenHash } from "../state/issue-token";
import { invalid } from "../formats/refusal";

/** The customer's own "forgot password". It replaces the link in the slot as GoTrue does, but sends no mail. */
export function forgotPassword(call: Call): Response {
  const typed = parseFields(call.body, "RecoverParams").text("email");
  if (!typed) throw invalid("Password recovery requires an email");
  const account = call.accounts.byEmail(parseEmail(typed), call.audience, "Unable to process request");
  if (account) {
    checkMailInterval(account.sentAt.recovery);
    issueToken(call, account, "recovery", tokenHash(account.email, newCode(call.settings.otpLength)));
  }
  return Response.json({});
}
