import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems with signing in and with managing staff. */
export const STAFF_CODES = {
  signed_out: {
    status: 401,
    cause: "Their session had ended",
    message: bySituation({
      "during a change": "Your session has just ended, so nothing was changed. Sign in again.",
      "before the request": "Your session has ended. Sign in again. What you entered in this form is kept.",
    }),
  },
  enrolment_needed: {
    status: 403,
    cause: "They had not set up an authenticator",
    message: () => "You need to set up an authenticator first. Reload this page to start.",
  },
  already_enrolled: {
    cause: "They already had an authenticator",
    message: () => "You already have an authenticator. To replace it, ask an admin for a reset.",
  },
  code_needed: {
    cause: "The password was right, but the authenticator code was still needed",
    message: () => "Enter the code from your authenticator app.",
  },
  wrong_code: {
    cause: "The code was wrong",
    message: () => "That code is wrong or has already been used. Enter the next code from your authenticator app.",
  },
  wrong_credentials: {
    cause: "The email or password was wrong",
    message: bySituation({
      "changing password": "That is not your current password. Try again, or ask an admin for a reset.",
      "signing in": "That email and password do not match a staff account. Check both, or ask an admin for a reset.",
    }),
  },
  throttled: { apiStatus: 429, apiCode: "over_request_rate_limit", cause: "Too many wrong guesses" },
  password_stale: {
    cause: "The password had just been changed",
    message: () =>
      "Your new password was not saved, because your password was just changed or reset somewhere else. If that was not you, tell an admin.",
  },
  passwords_off: {
    cause: "Password sign-in is off",
    message: () => "Password sign-in is turned off. Sign in with your company account.",
  },
  passwords_stale: {
    cause: "The password sign-in setting had changed",
    message: () =>
      "Nothing was changed, because someone turned password sign-in on or off after you opened this page. Check the current setting.",
  },
  company_unproven: {
    cause: "They had not signed in with a company account",
    message: () => "Sign in with your company account first, so that you cannot lock yourself out.",
  },
  company_unreachable: {
    cause: "The company’s sign-in service could not be reached",
    message: () =>
      "The company's sign-in service cannot be reached. Try again, or ask an admin to run linkdesk doctor.",
  },
  email_unverified: {
    cause: "The company has not verified the email",
    message: () =>
      "Your company's sign-in service has not verified your email address. Ask the admin of that service to verify it.",
  },
  not_staff: {
    cause: "They are not on the staff",
    message: () => "That company account is not on Linkdesk's staff list. Ask an admin to add you.",
  },
  other_identity: {
    cause: "The email belongs to another company account",
    message: () =>
      "This email belongs to a staff member who signs in with another company account. Ask an admin for a reset.",
  },
  access_denied: {
    cause: "Access denied",
    message: () =>
      "Your company's sign-in service did not let you in. If you cancelled, try again. Otherwise, ask the admin of that service to give you access to Linkdesk.",
  },
  desk_refused: {
    cause: "The company’s sign-in service refused Linkdesk",
    message: () =>
      "Your company's sign-in service does not accept Linkdesk's client ID or secret, which may have expired. Ask an admin to run linkdesk doctor.",
  },
  provider_failed: {
    cause: "The company’s sign-in service failed",
    message: () =>
      "Your company's sign-in service could not finish the sign-in. Try again. If the problem continues, ask an admin to check Linkdesk's server log.",
  },
  last_admin: {
    cause: "No admin would be left",
    message: () => "This is the last admin. Make someone else an admin first.",
  },
  no_staff: {
    cause: "No such staff member",
    message: (email: string) => `${email} is not on the staff. Check the email.`,
  },
  setup_link_spent: {
    cause: "The set-up link had been used or had expired",
    message: () => "This set-up link has been used or has expired. Ask an admin for a new one.",
  },
  staff_exists: {
    cause: "They were already on the staff",
    message: (email: string) => `${email} is already on the staff. Reset their sign-in instead.`,
  },
  staff_stale: {
    cause: "The staff member had changed meanwhile",
    message: (email: string) =>
      `Nothing was done, because the details of ${email} changed after you opened this page. Check their row, and try again if you still need to.`,
  },
} satisfies Record<string, CodeDeclaration>;
