import type { ApprovalReason } from "@/lib/domain/link/schema";
import { changesEmail } from "@/lib/domain/link/types";
import type { Policy } from "@/lib/domain/policy/policy";
import { may, type Role } from "@/lib/domain/staff/roles";
import { mayMake } from "./allowed";
import type { Facts, RulesPolicy, RulesRequest } from "./facts";

/**
 * Whether this link may be generated despite protection. Whether the account may be viewed depends on the role alone.
 */
export function passesProtection(
  role: Role,
  { lifted }: Pick<RulesRequest, "lifted">,
  { adminsNeedApproval }: Pick<Policy, "adminsNeedApproval">,
): boolean {
  return Boolean(lifted?.includes("protected")) || (may(role, "accounts.protected") && !adminsNeedApproval);
}

export function seesLinks(role: Role, { sendOnly }: Pick<Policy, "sendOnly">): boolean {
  return !sendOnly || may(role, "links.always_see");
}

/** Why one link alone can complete an email change. `unknown` means that Supabase did not reveal its settings. */
export type OneLink =
  "lost mailbox" | "autoconfirm" | "secure change off" | "unconfirmed" | "new link alone" | "unknown";

/** Null if the change surely needs a link from each mailbox. */
export function whyOneLinkMoves({ settings, secureChange, account }: Facts, request: RulesRequest): OneLink | null {
  if (!changesEmail(request.type)) return null;
  if (request.lostMailbox) return "lost mailbox";
  if (secureChange === false) return "secure change off";
  if (settings?.autoconfirm) return "autoconfirm";
  if (account?.confirmedAt === null) return "unconfirmed";
  // While the current email has no link, GoTrue takes this link's hash for both halves.
  if (request.type === "email_change_new") return "new link alone";
  return settings && secureChange ? null : "unknown";
}

/**
 * Whether this person could change the account's email without confirmation from the current one, which would be a
 * takeover.
 */
function movesAlone(facts: Facts, request: RulesRequest, policy: RulesPolicy): boolean {
  if (!changesEmail(request.type)) return false;
  if (seesLinks(facts.role, policy)) return true;
  const why = whyOneLinkMoves(facts, request);
  // Before staff click Generate, a fact that is unknown may simply still be loading.
  return why === "unknown" ? facts.reply !== undefined : why !== null;
}

/** The reasons why this person needs approval for this link, except those that an approval has already lifted. */
export function reasonsForApproval(facts: Facts, request: RulesRequest, policy: RulesPolicy): ApprovalReason[] {
  const { role } = facts;
  const { type, lostMailbox, lifted } = request;
  const mayMove = may(role, "accounts.move");
  const holds: Record<ApprovalReason, unknown> = {
    protected: (facts.protectedAddress || facts.protectionUnchecked) && !passesProtection(role, request, policy),
    type: !mayMake(role, type, policy),
    lost_mailbox: lostMailbox && !mayMove,
    moves_alone: !lostMailbox && !mayMove && movesAlone(facts, request, policy),
    email_change: policy.adminsNeedApproval && changesEmail(type),
  };
  return (Object.keys(holds) as ApprovalReason[]).filter(
    (approvalReason) => holds[approvalReason] && !lifted?.includes(approvalReason),
  );
}
