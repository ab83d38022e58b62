import type { InvitingSetup } from "@/lib/domain/bulk/invite-again-needs";
import { countRows, type RowCounts, type Run, type RunLine } from "@/lib/domain/bulk/run";
import { isLost } from "@/lib/domain/lists/columns/results";
import type { InvitationCount } from "./use-invitations";
import type { Running } from "./use-run";

/** What the screen needs to know about a run to decide which buttons and notes to show. */
export interface RunSummary {
  counts: RowCounts;
  active: boolean;
  revoked: boolean;
  mayRetry: boolean;
  /** Rows whose link was or may have been generated, but is neither in this tab nor known to be sent. */
  lost: RunLine[];
  stopped: RunLine[];
}

/** A lost invitation does not matter to someone who got in, and Invite again takes care of one that has expired. */
export function needsLostLink(row: RunLine, invitations: InvitationCount | null, { canMail }: InvitingSetup): boolean {
  if (invitations?.counting) return false;
  const state = invitations?.states.get(row.position);
  return state !== "accepted" && !(state === "expired" && canMail);
}

export function summarize(run: Run, { lines, phase, halt }: Running, needsLink: (row: RunLine) => boolean): RunSummary {
  const counts = countRows(lines);
  const revoked = halt?.as === "revoked";
  // Retrying some rows restarts the whole run, which would also generate the links that were cancelled.
  const hasCancelledRows = halt?.as === "cancelled" && counts.waiting > 0;
  return {
    counts,
    active: phase === "running" || phase === "stopping",
    revoked,
    mayRetry: !revoked && !hasCancelledRows,
    lost: lines
      .filter((row) => isLost(row) || row.state === "unknown" || (run.mail && row.state === "made"))
      .filter(needsLink),
    stopped: lines.filter(({ state }) => state === "stopped"),
  };
}
