import { changesEmail, typesIn } from "@/lib/domain/link/types";
import type { Ground } from "@/lib/domain/link/schema";
import type { Policy } from "@/lib/domain/policy/policy";
import { may, type Role } from "@/lib/domain/staff/roles";
import { mayMake } from "./allowed";
import type { Facts, RulesPolicy, RulesRequest } from "./facts";

/** For the approver: why the asker may not do this alone. */
export const GROUND_WORDS: Record<Ground, string> = {
  protected: "The account is protected.",
  type: "Their role may not make this type of link.",
  lost_mailbox: "The old mailbox is said to be lost, so whoever reads the new address gets the account.",
  unproved_move: "The old address was never confirmed, so both links go to the new one.",
  email_change: "Every email change needs approval in this project.",
};

export function groundInWords(ground: Ground, { protectedAddress }: Facts): string {
  if (ground !== "protected") return GROUND_WORDS[ground];
  return protectedAddress
    ? `${protectedAddress} is protected.`
    : "The desk could not read whether the account is protected.";
}

/** Whether protection is no obstacle to this link. Seeing an account is another matter, which the role alone decides. */
export function passesProtection(
  role: Role,
  { lifted }: Pick<RulesRequest, "lifted">,
  { adminsNeedApproval }: Pick<Policy, "adminsNeedApproval">,
): boolean {
  return Boolean(lifted?.includes("protected")) || (may(role, "accounts.protected") && !adminsNeedApproval);
}

/** Staff who may only send must not get an account moved by links to an address of their choice alone. */
export function sendsBlind({ role, secureChange }: Facts, { sendOnly }: RulesPolicy): boolean {
  return sendOnly && !may(role, "links.always_see") && secureChange !== false;
}

/** What keeps this person from making this link alone, less what an approval has lifted. */
export function groundsFor(facts: Facts, request: RulesRequest, policy: RulesPolicy): Ground[] {
  const [{ role, account }, { type, lostMailbox, rehearsal, lifted }] = [facts, request];
  const holds: Record<Ground, unknown> = {
    protected: (facts.protectedAddress || facts.protectionUnchecked) && !passesProtection(role, request, policy),
    type: !mayMake(role, type, policy),
    lost_mailbox: lostMailbox && !rehearsal && !may(role, "accounts.lost_mailbox"),
    unproved_move:
      sendsBlind(facts, policy) && account?.confirmedAt === null && typesIn(type).includes("email_change_current"),
    email_change: policy.adminsNeedApproval && changesEmail(type),
  };
  return (Object.keys(holds) as Ground[]).filter((ground) => holds[ground] && !lifted?.includes(ground));
}
