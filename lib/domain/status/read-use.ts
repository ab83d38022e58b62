import { sameStamp, stampTime } from "@/lib/domain/account/account";
import type { Trace } from "@/lib/domain/account/trace";
import { agentOf } from "./agent";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { type LinkType, slotOf, typesIn } from "@/lib/domain/link/types";
import type { Use } from "./use";
import { DAY } from "@/lib/domain/text/time";

type Session = Trace["sessions"][number];

/** GoTrue confirms an account and starts its session in one transaction. */
const together = (one: number | null, other: number | null): boolean =>
  one !== null && other !== null && Math.abs(one - other) < 2_000_000;

function useAt(at: number, session: Session | undefined): Use {
  const agent = session && agentOf(session.agent);
  const renewed = session?.renewed ?? false;
  return {
    at: stampTime(at),
    exact: true,
    by: agent?.name ?? null,
    renewed,
    machine: !renewed && Boolean(agent?.machine),
  };
}

const usedBy = (at: number): Use => ({ at, exact: false, by: null, renewed: false, machine: false });

/** Whether a link or code of another kind may have started a session since this one was generated. */
function hasRival(link: LinkRow, { stamps, codes, confirmedAt, newEmail, signedInAt }: Trace): boolean {
  const slot = slotOf(link.type);
  const recent = link.stamp - DAY * 1000;
  // The link that confirmed the account made its only sign-in.
  const confirmedByAnother = (confirmedAt ?? 0) >= link.stamp && !together(confirmedAt, signedInAt);
  return (
    (stamps.confirmation !== null &&
      !codes.includes("confirmation") &&
      (confirmedByAnother || (stamps.confirmation > link.stamp && !together(confirmedAt, signedInAt)))) ||
    (slot !== "recovery" && (stamps.recovery ?? 0) > recent && !codes.includes("recovery")) ||
    (slot !== "emailChange" && (stamps.emailChange ?? 0) > recent && newEmail === null)
  );
}

function withItsSession(link: LinkRow, trace: Trace, now: number): Use {
  const [session, ...others] = trace.sessions.filter(({ at }) => at >= link.stamp);
  if (session && others.length === 0 && !hasRival(link, trace)) return useAt(session.at, session);
  return usedBy(trace.signedInAt !== null && trace.signedInAt >= link.stamp ? stampTime(trace.signedInAt) : now);
}

/** Only using a recovery link clears the code while keeping the stamp. */
function recoveryUse(link: LinkRow, trace: Trace, now: number): Use | null {
  const usedUp = sameStamp(trace.stamps.recovery, link.stamp) && !trace.codes.includes("recovery");
  return usedUp ? withItsSession(link, trace, now) : null;
}

/**
 * An admin or a reset link can also confirm an account, but then the email stays unverified or no such session starts.
 */
function confirmationUse(link: LinkRow, trace: Trace): Use | null {
  const { stamps, codes, invitedAt, confirmedAt, verified, email } = trace;
  // Accepting an invitation wipes every stamp but the invitation's own.
  const latest = stamps.confirmation ?? (link.type === "invite" ? invitedAt : null);
  if (!sameStamp(latest, link.stamp) || codes.includes("confirmation")) return null;
  if (!verified || email !== link.email || confirmedAt === null || confirmedAt < link.stamp) return null;
  const session = trace.sessions.findLast(({ at }) => together(at, confirmedAt));
  return session ? useAt(confirmedAt, session) : null;
}

function changeUse(link: LinkRow, trace: Trace, { now, autoconfirm, remade }: Circumstances): Use | null {
  if (!sameStamp(trace.stamps.emailChange, link.stamp)) return null;
  if (trace.newEmail === null) {
    // With autoconfirm, the other half may have completed the change alone.
    const tookPart = link.type === "email_change" || autoconfirm === false;
    return tookPart && remade.length === 0 && trace.email === link.new_email ? withItsSession(link, trace, now) : null;
  }
  const [own, ...more] = typesIn(link.type).filter((type) => !remade.includes(type));
  // Without secure email change, a pair never had a link for the current email.
  if (!own || more.length > 0 || (link.type === "email_change" && !trace.halfDone)) return null;
  return trace.codes.includes(own === "email_change_new" ? "new" : "current") ? null : usedBy(now);
}

export interface Circumstances {
  now: number;
  /** Linkdesk has since generated another link in the same slot. */
  superseded: boolean;
  remade: LinkType[];
  /** Undefined if GoTrue did not say. */
  autoconfirm?: boolean;
}

/** Null without evidence that this very link or its code was used. */
export function readUse(link: LinkRow, trace: Trace, circumstances: Circumstances): Use | null {
  if (trace.deleted || circumstances.superseded) return null;
  const slot = slotOf(link.type);
  if (slot === "emailChange") return changeUse(link, trace, circumstances);
  return slot === "recovery" ? recoveryUse(link, trace, circumstances.now) : confirmationUse(link, trace);
}
