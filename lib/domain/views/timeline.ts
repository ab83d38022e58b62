import { actionLabel, linkTypeOf, type Outcome } from "@/lib/domain/audit-log/event";
import { isLinkChoice, LINKS_IN_WORDS } from "@/lib/domain/link/types";
import { isFromElsewhere, type PastLink } from "@/lib/domain/rules/pending";
import type { AccountEvent } from "./account";
import { type Account, type Slot, stampTime } from "@/lib/domain/account/account";

export interface TimelineEntry {
  at: number;
  what: string;
  /** Set for what staff did. */
  by?: { staff: string | null; reason: string | null; outcome: Outcome };
}

/** GoTrue keeps only the latest request of each kind. */
const REQUESTS: Record<Slot, string> = {
  confirmation: "Confirmation email requested outside Linkdesk",
  recovery: "Reset or sign-in link requested outside Linkdesk",
  emailChange: "Email change requested outside Linkdesk",
};

/** An invitation sets the confirmation stamp too, at almost the same time. */
const SAME_MOMENT_MS = 1000;

function ownRequests({ stamps, invitedAt }: Account, past: PastLink[]): TimelineEntry[] {
  return (Object.keys(REQUESTS) as Slot[]).flatMap((slot) => {
    const stamp = stamps[slot];
    if (stamp === null || !isFromElsewhere(stamp, past)) return [];
    const at = stampTime(stamp);
    const isInvitation = slot === "confirmation" && Math.abs(at - (invitedAt ?? 0)) < SAME_MOMENT_MS;
    return isInvitation ? [] : [{ at, what: REQUESTS[slot] }];
  });
}

function staffEntry({ at, action, outcome, staff, reason }: AccountEvent): TimelineEntry {
  const type = linkTypeOf(action);
  const verb = outcome === "ok" ? "generated" : "tried to generate";
  const what = isLinkChoice(type) ? `Staff ${verb} ${LINKS_IN_WORDS[type]}` : actionLabel(action);
  return { at, what, by: { staff, reason, outcome } };
}

/** What Supabase knows of the account and what staff did with it, newest first. */
export function timelineOf(account: Account, past: PastLink[], events: AccountEvent[]): TimelineEntry[] {
  const byAdmin = events.some(({ action, outcome }) => action === "account.confirm" && outcome === "ok");
  const milestones = [
    { at: account.lastSignInAt, what: "Last sign-in" },
    { at: byAdmin ? null : account.confirmedAt, what: "Email confirmed" },
    { at: account.invitedAt, what: "Invited" },
    // GoTrue notes the creation a moment after the invitation that caused it.
    { at: Math.min(account.createdAt, account.invitedAt ?? Infinity), what: "Account created" },
  ].flatMap(({ at, what }) => (at === null ? [] : [{ at, what }]));
  return [...events.map(staffEntry), ...ownRequests(account, past), ...milestones].toSorted(
    (one, other) => other.at - one.at,
  );
}
