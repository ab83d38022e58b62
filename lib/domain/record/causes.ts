import type { STOPS } from "@/lib/domain/rules/stops";

const STOP_CAUSES: Record<keyof typeof STOPS, string> = {
  no_account: "No account has the address",
  address_pending: "An account is moving to the address",
  address_hidden: "Supabase hides the account that has the address",
  address_linked: "Another account uses the address",
  already_confirmed: "The account is already confirmed",
  banned: "The account is banned",
  sso_only: "The account uses company sign-in",
  other_audience: "The account is in another audience",
  not_found_by_address: "Supabase does not find the account by its address",
  anonymous: "The account is a guest’s",
  deleted: "The account is deleted",
  address_moved: "The account’s address had changed",
  no_address: "The account has no email address",
  other_account: "Supabase answered for another account",
  created_account: "Supabase made an empty account",
  new_email_taken: "The new address is taken",
  new_email_linked: "Another account uses the new address",
  new_email_pending: "Another account is moving to the new address",
  unproved_move: "The old address was never confirmed",
  new_half_alone: "New address’s link alone",
  secure_change_off: "Secure email change is off",
  redirect_malformed: "The redirect is malformed",
  redirect_incomplete: "The redirect is incomplete",
  redirect_dropped: "Supabase drops the redirect",
  site_url_unusable: "Nobody can land on the Site URL",
  protected: "The account is protected",
  protection_unchecked: "The account may be protected",
  type_not_allowed: "Their role may not make this type",
  lost_mailbox: "A lost mailbox needs approval",
  change_needs_approval: "An email change needs approval",
};

const CAUSES = new Map(
  Object.entries({
    ...STOP_CAUSES,
    account_unchecked: "The account could not be checked",
    approval_closed: "The request was no longer waiting",
    approval_gone: "The approval had been used or had ended",
    approval_needed: "It needs a second admin’s approval",
    approval_other_account: "The approval was for another account",
    caller_unchecked: "They had not checked who was asking",
    code_needed: "The password was right, and the authenticator’s code was still to come",
    email_unverified: "The company does not vouch for the address",
    envelope_expired: "The link was made too long ago to be sent",
    forbidden: "Their role does not allow it",
    last_admin: "No admin would be left",
    link_ended: "The link had ended",
    mail_unset: "Mail is not set up",
    not_staff: "They are not on the staff",
    other_identity: "The address belongs to another company account",
    own_request: "It was their own request",
    passwords_off: "Password sign-in is off",
    policy_stale: "The settings had changed meanwhile",
    policy_unconfirmed: "The project’s settings were unconfirmed",
    project_forbidden: "The project is closed to them",
    rate_limited: "Too many links in an hour",
    reason_required: "No reason was given",
    second_admin_needed: "There was no second admin",
    send_only: "The token may only send",
    send_unknown: "The same call may already have been mailed",
    signed_out: "Their session had ended",
    staff_stale: "The staff member had changed meanwhile",
    store_failed: "The desk could not write to its store",
    throttled: "Too many wrong guesses",
    token_expired: "The token had expired",
    token_revoked: "The token had been revoked",
    token_unknown: "The token was wrong",
    unapproved_tokens: "Tokens for email changes had no approval",
    wrong_code: "The code was wrong",
    wrong_credentials: "The address or password was wrong",
  }),
);

/** A problem's code in words, without a full stop. */
export function causeInWords(code: string): string {
  const words = code
    .replace(/^gotrue_/, "A fault at Supabase Auth: ")
    .replace(/^mail_/, "A fault at the mail server: ");
  return CAUSES.get(code) ?? words.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}
