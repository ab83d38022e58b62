import { type Account, sameStamp, stampTime } from "@/lib/domain/account/account";
import type { Trace } from "@/lib/domain/account/trace";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { expiryOf, type Policy } from "@/lib/domain/policy/policy";

/** How far an invited person has got. A link's status is about one link, and this is about the person. */
export const INVITATION_STATES = ["accepted", "pending", "expired", "revoked", "unknown"] as const;
export type InvitationState = (typeof INVITATION_STATES)[number];

/** The facts about an invited account that both GoTrue's API and a trace can give. */
export type Invitee = Pick<Account, "id" | "email" | "deleted" | "confirmedAt" | "lastSignInAt" | "stamps">;

export function inviteeOf({ id, email, deleted, confirmedAt, signedInAt, stamps }: Trace): Invitee {
  return {
    id,
    email,
    deleted,
    confirmedAt: confirmedAt && stampTime(confirmedAt),
    lastSignInAt: signedInAt && stampTime(signedInAt),
    stamps,
  };
}

export interface InvitationEvidence {
  /** Undefined if the account no longer exists, or GoTrue cannot read it. */
  invitee: Invitee | undefined;
  /** The stamps that revoking has left on the account. */
  revokedStamps: number[];
  /** Invite again generated the account's current invitation, and it certainly was not mailed. Nobody has that link. */
  unsent: boolean;
  now: number;
}

type Invitation = Pick<LinkRow, "email" | "stamp" | "revoked_at">;

function gotIn(link: Invitation, { confirmedAt, lastSignInAt }: Invitee): boolean {
  return confirmedAt !== null || (lastSignInAt ?? 0) >= stampTime(link.stamp);
}

/** Goes by the link that the account has now, which may be newer than `link`. */
export function invitationStateOf(
  link: Invitation,
  { invitee, revokedStamps, unsent, now }: InvitationEvidence,
  policy: Pick<Policy, "lifetimeSeconds">,
): InvitationState {
  const revoked = link.revoked_at !== null;
  if (!invitee || invitee.deleted) return revoked ? "revoked" : "unknown";
  if (gotIn(link, invitee)) return "accepted";

  // A new password invalidates the invitation and removes its stamp.
  const stamp = invitee.stamps.confirmation;
  if (stamp === null || invitee.email !== link.email) return revoked ? "revoked" : "unknown";
  if (revokedStamps.some((each) => sameStamp(each, stamp))) return "revoked";

  const expiresAt = expiryOf(stampTime(stamp), policy) ?? Infinity;
  if (expiresAt > now && !unsent) return "pending";
  return revoked ? "revoked" : "expired";
}

export interface RowInvitation {
  position: number;
  state: InvitationState;
}

/** What Invite again did for one row of a run. */
export interface InvitedAgain {
  position: number;
  /** "not_needed" means that the invitation is not an expired one any more. */
  outcome: "sent" | "not_needed" | "failed";
  note: string;
}
