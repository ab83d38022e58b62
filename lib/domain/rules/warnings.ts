import { changesEmail, createsAccount } from "@/lib/domain/link/types";
import type { Facts, RulesPolicy, RulesRequest } from "./facts";
import { seesLinks, whyOneLinkMoves } from "./approval-reasons";

function worstOf({ type, email, newEmail }: RulesRequest): string {
  if (changesEmail(type))
    return `Once this change is complete, the account belongs to whoever has the mailbox ${newEmail}. The owner of ${email} can no longer sign in.`;
  const signsIn = `Whoever uses this link or its code is signed in as ${email}, and can set a new password`;
  return createsAccount(type)
    ? `${signsIn}. That also confirms the email, without proof that they own the mailbox.`
    : `${signsIn}.`;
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
 * applies. Approvals compare these sentences, so after a release rewords one, open requests must be sent again.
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
    facts.protectionUnchecked && "Linkdesk could not check whether the account is protected.",
    worstOf(request),
    lostMailbox && "The requester says that the old mailbox is lost. Nobody else has checked that.",
    whyOneLinkMoves(facts, request) &&
      `One link is enough to change the email to ${newEmail} and sign in, with no confirmation from ${email}.`,
    seesLinks(facts.role, policy) && whoCanUseIt(request),
    type === "signup" && "The requester chooses the account’s password.",
  ].filter((warning): warning is string => Boolean(warning));
}
