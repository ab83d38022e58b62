import { type Account, isBanned, signedInSince, stampTime } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail, type LinkType, typesIn } from "@/lib/domain/link/types";
import { describeUse, type Use } from "./use";
import { expiryOf, type Policy } from "@/lib/domain/policy/policy";
import { type Outcome, readingOfOutcome, storedOutcomeOf } from "./outcomes";
import { type OutcomeEvidence, readOutcome } from "./read-outcome";
import type { LinkState, Reading } from "./reading";
import { readStamps } from "./stamped-status";
import { isStillFound, readTrace } from "./traced-status";

export interface LinkStatus {
  state: LinkState;
  /** What the evidence shows, where the state alone would say too much or too little. */
  explanation: string;
  /** It may still be in GoTrue's slot. */
  live: boolean;
  /** The link is live and has not expired, so it is worth revoking. */
  revocable: boolean;
  /** The link itself may work, so it is worth sharing. */
  usable: boolean;
  /** The halves of an email change that have since been generated again. */
  remade: LinkType[];
  /** Its halves that have been used. */
  done: LinkType[];
  /** The account has the email that this link was to give it. */
  moved: boolean;
  /** Someone signed in before the link was revoked or replaced, so it may have let them in. */
  signedInSince: boolean;
  /** Set if a machine used the link up. `holdsSession` is undefined if Linkdesk cannot tell. */
  spentBy?: { name: string; holdsSession: boolean | undefined };
  expiresAt: number | null;
  /** The earlier expiry, if staff set one. */
  endsAt: number | null;
}

export interface Evidence extends OutcomeEvidence {
  /** Null if it no longer exists, undefined if GoTrue did not say. */
  account: Account | null | undefined;
  use?: Use | null;
  remade: LinkType[];
  now: number;
}

/** A session begins within moments of the use that it came from. */
const SAME_MOMENT_MS = 2000;

function usedReading(link: LinkRow, use: Use, account: Account | null | undefined): Reading {
  const unfinished =
    link.new_email && account && account.email !== link.new_email && account.newEmail === link.new_email;
  const more = unfinished ? " The change still needs the link for the other email." : "";
  return { state: "used", explanation: describeUse(use, link.created_at) + more };
}

function withObstacles(link: LinkRow, reading: Reading, account: Account, { now, remade }: Evidence): Reading {
  if (reading.state === "code_only" && isBanned(account, now))
    return {
      ...reading,
      state: "ended",
      explanation: "The link no longer works. Its code is blocked only while the account is banned.",
    };
  if (reading.state !== "pending") return reading;
  if (isBanned(account, now))
    return {
      ...reading,
      state: "blocked",
      explanation: "The link does not work while the account is banned.",
    };
  if (link.ends_at !== null && link.ends_at <= now)
    return { ...reading, explanation: "The earlier expiry has passed, but the link works until Linkdesk revokes it." };
  const replaced = remade.length > 0 ? "One of the two links has been replaced." : undefined;
  return { ...reading, explanation: reading.explanation ?? replaced };
}

/** Both links of an email change share a stamp, so a new stamp does not show which link was generated again. */
function withSurvivingHalf(link: LinkRow, outcome: Outcome, { trace, superseded }: Evidence): Reading {
  const askedElsewhere = outcome === "replaced" && changesEmail(link.type) && !superseded;
  if (!askedElsewhere || !trace || !isStillFound(link, trace)) return readingOfOutcome(outcome);
  return {
    state: "replaced",
    explanation:
      "A newer email change was requested outside Linkdesk. If that replaced only one of the two links, the other still works. Revoking cancels both email changes.",
    live: true,
  };
}

function readingOf(link: LinkRow, evidence: Evidence, expiresAt: number | null): Reading {
  const { account, trace, use, remade, nextStamp, now } = evidence;
  const expiredBy = (time: number): boolean => expiresAt !== null && expiresAt <= time;
  const expired = expiredBy(now);
  if (use) return usedReading(link, use, account);
  if (link.revoked_at !== null) return { state: "revoked" };
  if (account === undefined)
    return { state: "unknown", explanation: "Linkdesk could not get the status from Supabase Auth.", live: true };
  if (account === null || account.deleted) return { state: "unknown", explanation: "The account no longer exists." };
  if (typesIn(link.type).every((type) => remade.includes(type))) return readingOfOutcome("replaced");
  const outcome = readOutcome(link, evidence);
  // A newer link replaces only one that still worked.
  if (outcome === "replaced" && expiredBy(stampTime(nextStamp ?? 0))) return { state: "expired" };
  if (outcome) return withSurvivingHalf(link, outcome, evidence);
  const reading = trace ? readTrace(link, trace, remade) : readStamps(link, account, expired);
  if (expired && ["pending", "blocked", "code_only"].includes(reading.state)) return { state: "expired", live: true };
  return withObstacles(link, reading, account, evidence);
}

function signedInWhileOpen(link: LinkRow, { state, live }: Reading, account: Evidence["account"]): boolean {
  if (!account || !signedInSince(account, link.stamp)) return false;
  if (link.revoked_at === null) return (state !== "replaced" && state !== "expired") || Boolean(live);
  const revokedAt = link.revoked_stamp === null ? link.revoked_at : stampTime(link.revoked_stamp);
  // GoTrue keeps only the last sign-in, so one that came before the revoke is stored with it.
  return storedOutcomeOf(link) === "signed_in" || (account.lastSignInAt ?? 0) <= revokedAt;
}

/** Worked out from what GoTrue shows, never by opening the link. */
export function statusOf(link: LinkRow, evidence: Evidence, policy: Pick<Policy, "lifetimeSeconds">): LinkStatus {
  const { account, trace, use, remade, now } = evidence;
  const expiresAt = expiryOf(stampTime(link.stamp), policy);
  const expired = expiresAt !== null && expiresAt <= now;
  const reading = readingOf(link, evidence, expiresAt);
  const { state, explanation = "", live = false, done = [] } = reading;
  const revocable = live && !expired;
  const holdsSession = use
    ? trace?.sessions.some(({ at }) => Math.abs(stampTime(at) - use.at) < SAME_MOMENT_MS)
    : undefined;
  return {
    // Without the database connection, Replaced is the name for every link that something else has ended.
    state: state === "ended" && !trace ? "replaced" : state,
    explanation,
    live,
    revocable,
    usable: revocable && !["code_only", "ended", "replaced"].includes(state),
    remade,
    done,
    moved: ["used", "accepted", "ended"].includes(state) && account?.email === link.new_email,
    signedInSince: signedInWhileOpen(link, reading, account),
    ...(use?.machine && use.by && { spentBy: { name: use.by, holdsSession } }),
    expiresAt,
    endsAt: link.ends_at,
  };
}

/** The lifetime that a message may promise, counted from when the link was generated. */
export function lifeOf(
  { created_at, ends_at }: Pick<LinkRow, "created_at" | "ends_at">,
  { lifetimeSeconds }: Pick<Policy, "lifetimeSeconds">,
): number | null {
  const life = Math.min(
    lifetimeSeconds === null ? Infinity : lifetimeSeconds * 1000,
    ends_at === null ? Infinity : ends_at - created_at,
  );
  return life === Infinity ? null : life;
}
