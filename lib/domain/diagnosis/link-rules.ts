import { type Account, signedInSince, stampTime } from "@/lib/domain/account/account";
import type { NextStep } from "@/lib/domain/result/result";
import { isFromElsewhere } from "@/lib/domain/rules/pending";
import { agentOf } from "@/lib/domain/status/agent";
import { ago, DAY } from "@/lib/domain/text/time";
import { type DiagnosisFacts, prepare, type Rule } from "./facts";

/** A link from longer ago is unlikely to be what today's ticket is about. */
const RECENT_MS = 3 * DAY;
/** GoTrue starts a session and notes the sign-in a moment apart. */
const SAME_MOMENT_MS = 1000;

/** GoTrue does not keep a link's type. A reset link suits anyone who may want a password, and signs them in too. */
function newLinkFor({ anonymous, confirmedAt }: Account): NextStep {
  return prepare(anonymous || confirmedAt === null ? "magiclink" : "recovery");
}

function isLatestEvent({ account, now }: DiagnosisFacts, at: number): boolean {
  const newerLink = account.stamps.recovery !== null && stampTime(account.stamps.recovery) > at;
  return now - at < RECENT_MS && !newerLink && (account.lastSignInAt ?? 0) <= at + SAME_MOMENT_MS;
}

export const linkUsedByMachine: Rule = (facts) => {
  const { account, signIn, scannerSafe, now } = facts;
  const [latest, ...earlier] = signIn?.signIns ?? [];
  if (latest?.method !== "otp" || !isLatestEvent(facts, latest.at)) return null;
  const agent = agentOf(latest.agent);
  // Only a person passes a second factor, which would be listed with the same session.
  if (!agent.machine || earlier.some(({ at }) => at === latest.at)) return null;
  const next = scannerSafe
    ? "A new link from Linkdesk cannot be used up that way."
    : "Send the next link another way, or ask an admin to install the continue page.";
  return {
    cause: "link_used_up",
    message: `The customer’s last link was used up by ${agent.name} ${ago(latest.at, now)}, which counts as a sign-in. ${next}`,
    step: newLinkFor(account),
  };
};

/** With PKCE, only the browser that asked for a link can finish it, so the opener may also have been the customer. */
export const linkOpenedElsewhere: Rule = (facts) => {
  const { account, signIn, now } = facts;
  const latest = signIn?.unfinishedLinks[0];
  if (!latest || !isLatestEvent(facts, latest.openedAt) || (account.lastSignInAt ?? 0) > latest.openedAt) return null;
  return {
    cause: "link_used_up",
    message: `A link that the customer requested was used up ${ago(latest.openedAt, now)} without signing anyone in. This happens when a mail scanner opens the link, or when the customer opens it in a different browser from the one where they requested it.`,
    step: newLinkFor(account),
  };
};

export const ownRequest: Rule = ({ account, past, policy, now }) => {
  const stamp = account.stamps.recovery;
  if (stamp === null || !isFromElsewhere(stamp, past) || signedInSince(account, stamp)) return null;
  const age = now - stampTime(stamp);
  if (age > RECENT_MS) return null;
  const expired = policy.lifetimeSeconds !== null && age > policy.lifetimeSeconds * 1000;
  return {
    cause: "own_request",
    message: `A reset or sign-in link was requested outside Linkdesk ${ago(stampTime(stamp), now)}, and the customer has not signed in since. ${expired ? "That link has expired. " : ""}The email may not have reached them.`,
    step: newLinkFor(account),
  };
};
