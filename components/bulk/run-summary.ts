import { countRows, type RowCounts, type Run, type RunLine } from "@/lib/domain/bulk/run";
import { isLost } from "@/lib/domain/lists/columns/results";
import type { Running } from "./use-run";

/** What the screen needs to know about a run to decide which buttons and notes to show. */
export interface RunSummary {
  counts: RowCounts;
  active: boolean;
  revoked: boolean;
  mayRetry: boolean;
  /** Rows whose link was or may have been made, but is neither in this tab nor known to be sent. */
  lost: RunLine[];
  stopped: RunLine[];
}

export function summarize(run: Run, { lines, phase, halt }: Running): RunSummary {
  const counts = countRows(lines);
  const revoked = halt?.as === "revoked";
  // Retrying some rows restarts the whole run, which would also make the links that were cancelled.
  const hasCancelledRows = halt?.as === "cancelled" && counts.waiting > 0;
  return {
    counts,
    active: phase === "running" || phase === "stopping",
    revoked,
    mayRetry: !revoked && !hasCancelledRows,
    lost: lines.filter((row) => isLost(row) || row.state === "unknown" || (run.mail && row.state === "made")),
    stopped: lines.filter(({ state }) => state === "stopped"),
  };
}
