import { bySituation, type CodeDeclaration } from "./code-declaration";

/** Problems with generating, sending and revoking links, one at a time or in a bulk run. */
export const LINK_CODES = {
  account_unchecked: {
    apiStatus: 502,
    cause: "The account could not be checked",
    message: (advice: string) =>
      `Nothing was sent, because Linkdesk could not check that the account still has this email. ${advice}`,
  },
  caller_unchecked: {
    cause: "They had not checked who was asking",
    message: () => "Check who is asking, then confirm that you have checked.",
  },
  envelope_expired: {
    cause: "The link was generated too long ago to be sent",
    message: () => "Only the person who generated a link can send it, and only within 30 minutes. Generate a new link.",
  },
  nothing_to_confirm: {
    cause: "The email was confirmed already, or had changed",
    message: () =>
      "This account’s email has been confirmed or changed since you opened it, so nothing was done. Look the account up again.",
  },
  invitation_not_expired: {
    cause: "It was not an invitation that had expired unused",
    message: bySituation({
      accepted: "This person already has access, so no new invitation was sent.",
      pending: "This person has an invitation that still works, so no new invitation was sent.",
      revoked: "This invitation was revoked, so no new invitation was sent.",
      unknown:
        "No new invitation was sent. The account was deleted or changed after this invitation, or Linkdesk cannot read it. Look the account up first.",
      "another type": "This link is not an invitation, so it cannot be sent again in this way.",
    }),
  },
  lifetime_unset: {
    cause: "The link lifetime is not set",
    message: () =>
      "Linkdesk cannot tell which invitations have expired, because the link lifetime is not set. To invite people again, copy Supabase’s “Email OTP expiration” to Link lifetime, under Settings → Project.",
  },
  life_not_shorter: {
    cause: "The new expiry was not earlier",
    message: () => "This link already expires before that time. To give the customer more time, generate a new link.",
  },
  link_ended: {
    cause: "The link no longer worked",
    message: bySituation({
      sending: "This link no longer works, so it was not sent. Generate a new link.",
      "setting an expiry": "This link has already stopped working.",
    }),
  },
  link_not_found: { cause: "Link not found", message: () => "Linkdesk cannot find that link. Reload the page." },
  link_out_of_reach: {
    cause: "The link’s project could not be reached",
    message: (advice: string) => `The link may still work. ${advice}`,
  },
  moved_at_once: {
    cause: "The email changed without a link",
    message: () =>
      "The account's email changed without a link, because Supabase's settings changed at the same moment. Look the account up by its new email, and force a reset.",
  },
  notice_taken: {
    cause: "Another instance was sending the notice",
    message: () => "Another instance is sending this notice.",
  },
  settings_unread: {
    cause: "Supabase’s settings could not be read",
    message: (cause: string) => `Linkdesk could not read Supabase’s settings, so nothing was changed. ${cause}`,
  },
  row_taken: {
    cause: "Another tab was working on the run",
    message: () => "Another tab is working on this run. Open the run again to see its progress.",
  },
  rows_changed: { cause: "Rows changed" },
  run_halted: { cause: "The run was stopped" },
  run_not_found: { cause: "Run not found", message: () => "Linkdesk cannot find that run. Reload the page." },
} satisfies Record<string, CodeDeclaration>;
