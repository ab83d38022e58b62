import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems with signing in and with managing staff. */
export const STAFF_CODES = {
  signed_out: {
    status: 401,
    cause: "Their session had ended",
    message: bySituation({
      "during a change": "Nothing was changed: your session has just ended. Sign in again.",
      "before the request": "Your session has ended. Sign in again; this form stays as it is.",
    }),
  },
  enrolment_needed: {
    status: 403,
    cause: "Enrolment needed",
    message: () => "Set up your authenticator first: reload this page.",
  },
  already_enrolled: {
    cause: "Already enrolled",
    message: () => "You already have an authenticator. To replace it, ask an admin for a reset.",
  },
  code_needed: {
    cause: "The password was right, and the authenticator’s code was still to come",
    message: () => "Enter the code from your authenticator app.",
  },
  wrong_code: {
    cause: "The code was wrong",
    message: () => "That code is wrong, or has been used. Wait for the app's next code and enter that.",
  },
  wrong_credentials: {
    cause: "The address or password was wrong",
    message: bySituation({
      "changing password": "That is not your present password. Try again, or ask an admin for a reset.",
      "signing in": "That email and password do not match a staff account. Check both, or ask an admin for a reset.",
    }),
  },
  throttled: { apiStatus: 429, apiCode: "over_request_rate_limit", cause: "Too many wrong guesses" },
  password_stale: {
    cause: "Password stale",
    message: () =>
      "Not changed: your password was changed or reset a moment ago, elsewhere. If that was not you, tell an admin.",
  },
  passwords_off: {
    cause: "Password sign-in is off",
    message: () => "Passwords are turned off on this desk. Sign in with your company account.",
  },
  passwords_stale: {
    cause: "Passwords stale",
    message: () =>
      "Not done: someone has switched passwords since this page was opened. Check that they are as you want them.",
  },
  company_unproven: {
    cause: "Company unproven",
    message: () => "Sign in with your company account first, so that you cannot lock yourself out.",
  },
  company_unreachable: {
    cause: "Company unreachable",
    message: () =>
      "The company's sign-in service cannot be reached. Try again, or ask an admin to run linkdesk doctor.",
  },
  email_unverified: {
    cause: "The company does not vouch for the address",
    message: () =>
      "Your company's sign-in service does not vouch for your email address. Ask its admin to verify the address.",
  },
  not_staff: {
    cause: "They are not on the staff",
    message: () => "That company account is not on this desk's staff. Ask an admin to add you.",
  },
  other_identity: {
    cause: "The address belongs to another company account",
    message: () =>
      "This address belongs to a staff member who signs in with another company account. Ask an admin for a reset.",
  },
  access_denied: {
    cause: "Access denied",
    message: () =>
      "Your company's sign-in service did not let you in. If you cancelled, try again; otherwise ask its admin to give you access to this desk.",
  },
  desk_refused: {
    cause: "Desk refused",
    message: () =>
      "Your company's sign-in service does not accept this desk's client ID or secret, which may have expired. Ask an admin to run linkdesk doctor.",
  },
  provider_failed: {
    cause: "Provider failed",
    message: () =>
      "Your company's sign-in service could not finish the sign-in. Try again; if it lasts, an admin finds its answer in the desk's log.",
  },
  last_admin: {
    cause: "No admin would be left",
    message: () => "This is the last admin. Make someone else an admin first.",
  },
  no_staff: { cause: "No staff", message: (email: string) => `${email} is not on the staff. Check the address.` },
  setup_link_spent: {
    cause: "Setup link spent",
    message: () => "This set-up link has been used or has expired. Ask an admin for a new one.",
  },
  staff_exists: {
    cause: "Staff exists",
    message: (email: string) => `${email} is already on the staff. Reset their sign-in instead.`,
  },
  staff_stale: {
    cause: "The staff member had changed meanwhile",
    message: (email: string) =>
      `Not done: ${email} has changed since this page was opened. Look at their row again, and repeat this if it is still needed.`,
  },
} satisfies Record<string, CodeDeclaration>;
