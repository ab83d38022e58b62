import { parseEmail } from "../formats/email";
import { parseFields } from "../formats/body";
import { merged, storable } from "../formats/metadata";
import { checkStrength, passwordMatches } from "../formats/password";
import { emailExists, Refusal } from "../formats/refusal";
import { now } from "../formats/stamp";
import { type Account, hasAuthenticator } from "../state/account";
import { setPassword } from "../state/account-changes";
import { accountJson } from "../state/account-json";
import type { Call } from "../state/call";
import { checkMailInterval, issueChangeToken, newCode, tokenHash } from "../state/issue-token";
import { requireSession } from "./bearer";

export async function getOwnUser(call: Call): Promise<Response> {
  return Response.json(accountJson((await requireSession(call)).account));
}

export async function updateOwnUser(call: Call): Promise<Response> {
  const session = await requireSession(call);
  const { account } = session;
  const fields = parseFields(call.body, "UserUpdateParams");
  const password = fields.optionalText("password");
  const email = fields.text("email") ? parseEmail(fields.text("email")) : account.email;
  const moves = email !== account.email;

  if (password !== undefined) checkStrength(password, call.settings.passwordMinLength);
  if (fields.object("app_metadata"))
    throw new Refusal(403, "not_admin", "Updating app_metadata requires admin privileges");
  if ((password || moves) && hasAuthenticator(account) && !session.factorId) {
    throw new Refusal(
      401,
      "insufficient_aal",
      "AAL2 session is required to update email or password when MFA is enabled.",
    );
  }
  // GoTrue looks for the email in the request, not in the account.
  if (password && account.anonymous && !fields.text("email") && !fields.text("phone")) {
    const message = "Updating password of an anonymous user without an email or phone is not allowed";
    throw new Refusal(422, "validation_failed", message);
  }
  if (moves && call.accounts.isTaken(email, account.audience, account)) throw emailExists();
  if (password && passwordMatches(account.password, password)) {
    throw new Refusal(422, "same_password", "New password should be different from the old password.");
  }
  // A new password clears the stamp before GoTrue looks at it.
  if (moves && !password) checkMailInterval(account.sentAt.change);

  account.userMetadata = storable(merged(account.userMetadata, fields.object("data")), "Error updating user");
  if (password) setPassword(call, account, password, session);
  if (moves) startEmailChange(call, account, email);
  account.updatedAt = now();
  return Response.json(accountJson(account));
}

function startEmailChange(call: Call, account: Account, newEmail: string): void {
  const { otpLength, secureEmailChange } = call.settings;
  issueChangeToken(call, account, "changeNew", tokenHash(newEmail, newCode(otpLength)), newEmail);
  if (secureEmailChange)
    issueChangeToken(call, account, "changeCurrent", tokenHash(account.email, newCode(otpLength)), newEmail);
}
