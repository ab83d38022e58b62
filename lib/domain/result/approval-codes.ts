import type { CodeDeclaration } from "./code-declaration";

/** Problems with asking for, answering and using an approval. */
export const APPROVAL_CODES = {
  approval_closed: {
    cause: "The request was no longer waiting",
    message: (outcome: string) => `Nothing was changed: this request ${outcome}.`,
  },
  approval_gone: {
    cause: "The approval had been used or had ended",
    message: () =>
      "The approval has just been used, withdrawn or has lapsed, so nothing was done. Try again, and ask anew.",
  },
  approval_needed: { cause: "It needs a second admin’s approval" },
  approval_needless: {
    cause: "The link needed no approval",
    message: () => "This link needs no approval. Press Generate link.",
  },
  approval_not_found: {
    cause: "Approval not found",
    message: () => "The desk has no record of that request. Reload the page.",
  },
  approval_other_account: { cause: "The approval was for another account" },
  approval_outgrown: { cause: "Something had changed that the approver had not seen" },
  own_request: {
    cause: "It was their own request",
    message: () => "Nobody answers their own request. Ask another admin.",
  },
  same_person: {
    cause: "The requester and the approver may be one person",
    message: (holder: string, member: string) =>
      `${holder} was shown the set-up link of ${member}, so Linkdesk cannot tell that the requester and the approver are two people. Another admin must approve this. To end that for good, run “linkdesk staff reset ${member}” at the server’s terminal, and give them the new link directly.`,
  },
  wish_unreadable: {
    cause: "The request could not be read",
    message: () => "Linkdesk cannot read this request. Try the change again, then ask.",
  },
} satisfies Record<string, CodeDeclaration>;
