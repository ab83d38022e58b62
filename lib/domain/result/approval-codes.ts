import type { CodeDeclaration } from "./code-declaration";

/** Problems with asking for, answering and using an approval. */
export const APPROVAL_CODES = {
  approval_closed: {
    cause: "The request was no longer waiting",
    message: (outcome: string) => `This request ${outcome}. Nothing was changed.`,
  },
  approval_gone: {
    cause: "The approval had been used or was no longer valid",
    message: () =>
      "Nothing was done, because the approval was just used, was withdrawn or has expired. Try again, and ask for a new approval.",
  },
  approval_needed: { cause: "It needs a second admin’s approval" },
  approval_needless: {
    cause: "The link needed no approval",
    message: () => "This link does not need approval. Click Generate link.",
  },
  approval_not_found: {
    cause: "Approval not found",
    message: () => "Linkdesk cannot find that request. Reload the page.",
  },
  approval_other_account: { cause: "The approval was for another account" },
  approval_outgrown: { cause: "Something had changed that the approver had not seen" },
  own_request: {
    cause: "It was their own request",
    message: () => "You cannot approve or decline your own request. Ask another admin.",
  },
  same_person: {
    cause: "The requester and the approver may be one person",
    message: (holder: string, member: string) =>
      `${holder} was shown the set-up link of ${member}, so Linkdesk cannot be sure that the requester and the approver are different people. Another admin must approve this request. To fix this permanently, run “linkdesk staff reset ${member}” on the server and give the new set-up link directly to ${member}.`,
  },
  wish_unreadable: {
    cause: "The request could not be read",
    message: () => "Linkdesk cannot read this request. Try the change again, then ask for approval.",
  },
} satisfies Record<string, CodeDeclaration>;
