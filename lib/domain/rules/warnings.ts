import { changesEmail, createsAccount } from "@/lib/domain/link/types";
import type { Facts, RulesPolicy, RulesRequest } from "./facts";
import { seesLinks, whyOneLinkMoves } from "./approval-reasons";

function worstOf({ type, email, newEmail }: RulesRequest): string {
  if (changesEmail(type))
    return `Once this change is complete, whoever reads ${newEmail} owns the account, and its owner at ${email} is locked out.`;
  const signsIn = `Whoever uses this link or its code is signed in as ${email}, and can set a new password`;
  return createsAccount(type) ? `${signsIn}. That confirms the email without a word from its mailbox.` : `${signsIn}.`;
}

function whoCanUseIt({ type }: RulesRequest): string {
  if (type === "email_change") return "The requester will see every link, and can complete the change themselves.";
  return type === "email_change_current"
    ? "The requester will see the link. With a link for the new email, they can complete the change themselves."
    : "The requester will see the link, and can use it themselves.";
}

/**
 * The worst that a link can do, for its approver. Each additional risk adds a sentence and never rewords another, so an
 * approval still covers a link that has since become safer. `protections` has a sentence for each protection that
 * applies.
 */
export function warningsOfLink(
  facts: Facts,
  request: RulesRequest,
  policy: RulesPolicy,
  protections: string[],
): string[] {
  const { type, email, newEmail, lostMailbox } = request;
  return [
    ...protections,
    facts.protectionUnchecked && "Linkdesk could not read whether the account is protected.",
    worstOf(request),
    lostMailbox && "The old mailbox is said to be lost. Only the requester has checked that.",
    whyOneLinkMoves(facts, request) &&
      `One link alone can move the account to ${newEmail} and sign its holder in, with no confirmation from ${email}.`,
    seesLinks(facts.role, policy) && whoCanUseIt(request),
    type === "signup" && "The requester chooses the account’s password.",
  ].filter((warning): warning is string => Boolean(warning));
}
