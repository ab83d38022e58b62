import { bySituation, type CodeDeclaration } from "./code-declaration";

const CHECK_THE_STORE = "Try again. If the problem continues, ask an admin to check Linkdesk's disk or database.";

/** Problems that are not tied to one feature. */
export const GENERAL_CODES = {
  invalid_input: { apiStatus: 400, apiCode: "validation_failed", cause: "A value was not valid" },
  forbidden: { status: 403, cause: "Their role does not allow it" },
  rate_limited: { apiStatus: 429, apiCode: "over_request_rate_limit", cause: "Too many links in an hour" },
  reason_required: {
    apiStatus: 400,
    apiCode: "validation_failed",
    cause: "No reason was given",
    message: bySituation({
      approval: "The approver needs a reason. Enter the ticket number, or explain why this is needed.",
      production:
        "A reason is required in production projects. Enter the ticket number, or explain why this is needed.",
    }),
  },
  mail_unset: {
    cause: "Mail is not set up",
    message: bySituation({
      sending: "Mail is not set up. Ask an admin to set MAIL_PROVIDER or SMTP_URL.",
      "bulk run": "Mail is not set up. Set MAIL_PROVIDER or SMTP_URL, or download the links instead.",
      "inviting again":
        "Mail is not set up, so Linkdesk cannot send the new invitations. Set SMTP_URL or MAIL_PROVIDER, and MAIL_FROM, in Linkdesk’s environment and restart it.",
      "send-only project":
        "In this project you can only send links by email, but mail is not set up. Ask an admin to set MAIL_PROVIDER or SMTP_URL.",
      "saving settings":
        "Send-only links and notices to owners need mail. Set MAIL_PROVIDER or SMTP_URL first, or turn both off.",
    }),
  },
  desk_fault: {
    status: 503,
    apiStatus: 500,
    cause: "An error in Linkdesk",
    message: bySituation({
      "unexpected error":
        "Linkdesk could not finish this, most likely because its own database is unreachable or full. Try again in a moment. If the problem continues, ask an admin to check Linkdesk's server log.",
      "bulk run": "Linkdesk cannot reach its own database. Try again in a moment.",
    }),
  },
  store_failed: {
    status: 503,
    apiStatus: 500,
    cause: "Linkdesk could not write to its own database",
    message: bySituation({
      "before acting": `Linkdesk cannot write to the audit log, so nothing was done. ${CHECK_THE_STORE}`,
      "while acting": `Linkdesk failed partway through, so the action may or may not have taken effect. ${CHECK_THE_STORE}`,
      "after acting": `The action may have taken effect. Linkdesk cannot write the result to the audit log, so it cannot show the result. ${CHECK_THE_STORE}`,
    }),
  },
  search_unready: {
    cause: "The search was not ready",
    message: () =>
      "Linkdesk is still indexing the audit log for search. This happens once after an upgrade. Try again in a minute.",
  },
  no_phone_search: { cause: "Search by phone number is not available" },
} satisfies Record<string, CodeDeclaration>;
