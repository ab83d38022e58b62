import { type Account, sameStamp, stampTime } from "@/lib/domain/account/account";
import type { Trace } from "@/lib/domain/account/trace";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail, createsAccount, slotOf } from "@/lib/domain/link/types";
import { type Outcome, storedOutcomeOf } from "./outcomes";
import { isStillFound } from "./traced-status";

/** What GoTrue's API and its database both show. One rule reads it, so the database can only add to a status. */
type User = Pick<Account, "email" | "newEmail" | "stamps" | "invitedAt" | "confirmedAt" | "lastSignInAt">;

export interface OutcomeEvidence {
  account?: Account | null;
  trace?: Trace;
  /** Linkdesk has since generated another link in the same slot. */
  superseded: boolean;
  /** The stamp of the first such link. */
  nextStamp?: number;
}

function userIn({ email, newEmail, stamps, invitedAt, confirmedAt, signedInAt }: Trace): User {
  return {
    email,
    newEmail,
    stamps,
    invitedAt: invitedAt && stampTime(invitedAt),
    confirmedAt: confirmedAt && stampTime(confirmedAt),
    lastSignInAt: signedInAt && stampTime(signedInAt),
  };
}

/** When the first newer link in the same slot was generated, as far as is known. Infinity if there is none. */
function replacedAt(link: LinkRow, user: User, { superseded, nextStamp = link.stamp }: OutcomeEvidence): number {
  if (superseded) return stampTime(nextStamp);
  const stamp = user.stamps[slotOf(link.type)];
  if (stamp !== null) return sameStamp(stamp, link.stamp) ? Infinity : stampTime(stamp);
  // Accepting an invitation erases its stamp, but not its time. One millisecond allows for rounding.
  const invitedAt = createsAccount(link.type) ? (user.invitedAt ?? 0) : 0;
  return invitedAt > stampTime(link.stamp) + 1 ? invitedAt : Infinity;
}

function signedInSinceLink(link: LinkRow, { lastSignInAt }: User): boolean {
  return lastSignInAt !== null && lastSignInAt >= stampTime(link.stamp);
}

function ofSignInLink(link: LinkRow, user: User, until: number): Outcome | null {
  const signedIn = signedInSinceLink(link, user);
  if (until === Infinity) {
    if (user.stamps.recovery !== null) return null;
    return signedIn ? "signed_in_and_new_password" : "new_password";
  }
  if (!signedIn) return "replaced";
  // GoTrue keeps only the last sign-in, so a later one hides any that came before the newer link.
  return (user.lastSignInAt ?? 0) < until ? "signed_in" : "replaced_maybe_used";
}

/** An invitation or a sign-up link marks the email identity as verified, if the account has one with its email. */
function surelyNotVerified(link: LinkRow, { account, trace }: OutcomeEvidence): boolean {
  if (!account || !trace || trace.verified || trace.email !== link.email) return false;
  return account.providers.includes("email") && account.linkedAddresses.includes(link.email);
}

function ofConfirmation(link: LinkRow, user: User, until: number, evidence: OutcomeEvidence): Outcome | null {
  const { confirmedAt, stamps } = user;
  if (confirmedAt === null || confirmedAt >= until) {
    if (until < Infinity) return "replaced";
    return stamps.confirmation === null ? "new_password" : null;
  }
  if (!signedInSinceLink(link, user) || surelyNotVerified(link, evidence)) return "confirmed_otherwise";
  // A reset or a magic link also confirms an account, but does not verify its email.
  const hadRival = stamps.recovery !== null && stampTime(stamps.recovery) <= confirmedAt;
  return hadRival && !evidence.trace?.verified ? "confirmed_by_some_link" : "confirmed";
}

function ofEmailChange(link: LinkRow, user: User, until: number, { superseded }: OutcomeEvidence): Outcome | null {
  const hasMoved = user.email === link.new_email;
  const isPending = user.newEmail === link.new_email;
  const isMovingOn = hasMoved && user.newEmail !== null && !isPending;
  if (until < Infinity) return isMovingOn && !superseded ? "moved" : "replaced";
  // The link that completes a change clears the pending email, and signs its reader in.
  if (hasMoved) return !isPending && signedInSinceLink(link, user) ? "moved" : "moved_otherwise";
  if (!isPending) return "change_dropped";
  return user.stamps.emailChange === null ? "new_password" : null;
}

function shownNow(link: LinkRow, user: User, evidence: OutcomeEvidence): Outcome | null {
  const until = replacedAt(link, user, evidence);
  if (until === Infinity && evidence.trace && isStillFound(link, evidence.trace)) return null;
  if (changesEmail(link.type)) return ofEmailChange(link, user, until, evidence);
  return createsAccount(link.type) ? ofConfirmation(link, user, until, evidence) : ofSignInLink(link, user, until);
}

/** Null while the link may still be in its slot with its work undone, and if nothing is known of its account. */
export function readOutcome(link: LinkRow, evidence: OutcomeEvidence): Outcome | null {
  const { account, trace } = evidence;
  const user = account ?? (trace && userIn(trace));
  if (!user || account?.deleted || trace?.deleted) return null;
  const shown = shownNow(link, user, evidence);
  // What was stored was seen nearer to the time. But it never ends a link that GoTrue still shows.
  return shown && (storedOutcomeOf(link) ?? shown);
}
