import { useRef, useState } from "react";
import { callAction } from "@/components/data/call-action";
import { useLeaveWarning } from "@/components/ui/use-leave-warning";
import { reopenRowsAction, runChunkAction } from "@/lib/actions/bulk";
import type { List } from "@/lib/bulk/list";
import { metadataOf } from "@/lib/bulk/row-metadata";
import { type RowOutcome, ROWS_PER_CHUNK, type Run, type RunLine } from "@/lib/bulk/run";
import type { Problem } from "@/lib/result";

type Phase = "running" | "stopping" | "paused" | "cancelled" | "idle";

export interface Running {
  lines: RunLine[];
  phase: Phase;
  problem: Problem | null;
  msLeft: number | null;
  /** The tab holds links that are neither mailed nor downloaded. */
  unsaved: boolean;
  go: (again?: RunLine[]) => Promise<void>;
  halt: (as: "paused" | "cancelled") => void;
  markSaved: () => void;
  /** Takes the states that the record has now. */
  refresh: (recorded: RunLine[]) => void;
}

/** Drives a run chunk by chunk. Its links exist in this state and nowhere else. */
export function useRun(run: Run, start: RunLine[], list: List | undefined): Running {
  const [lines, setLines] = useState(start);
  const [status, setStatus] = useState<Pick<Running, "phase" | "problem" | "msLeft">>({
    phase: "idle",
    problem: null,
    msLeft: null,
  });
  const [newLinks, setNewLinks] = useState(false);
  const unsaved = newLinks && lines.some(({ state, link }) => state === "made" && link);
  const latest = useRef(start);
  const control = useRef<{ driving: boolean; halt: Phase | null }>({ driving: false, halt: null });

  function apply(outcomes: RowOutcome[]): void {
    const changed = new Map(outcomes.map((outcome) => [outcome.position, outcome]));
    latest.current = latest.current.map((row) => {
      const outcome = changed.get(row.position);
      return outcome ? { line: row.line, email: row.email, ...outcome } : row;
    });
    setLines(latest.current);
    if (outcomes.some(({ state, link }) => state === "made" && link)) setNewLinks(true);
  }

  async function drive(again: RunLine[]): Promise<Problem | null> {
    if (again.length > 0) {
      const reopened = await callAction(reopenRowsAction, {
        run: run.id,
        positions: again.map(({ position }) => position),
      });
      if (!reopened.ok) return reopened.problem;
      apply(again.map(({ position }) => ({ position, state: "waiting", note: "" })));
    }
    const metadata = new Map(run.metadata && list ? list.rows.map((row) => [row.email, metadataOf(list, row)]) : []);
    const waiting = (): RunLine[] => latest.current.filter(({ state }) => state === "waiting");
    const [began, atFirst] = [Date.now(), waiting().length];
    for (let rest = waiting(); rest.length > 0 && !control.current.halt; rest = waiting()) {
      const done = atFirst - rest.length;
      setStatus({
        phase: "running",
        problem: null,
        msLeft: done > 0 ? ((Date.now() - began) / done) * rest.length : null,
      });
      // Sending a chunk again is safe: the record lets only a waiting row be made.
      const rows = rest
        .slice(0, ROWS_PER_CHUNK)
        .map(({ position, email }) => ({ position, metadata: metadata.get(email) }));
      const chunk = await callAction(runChunkAction, { run: run.id, rows });
      if (!chunk.ok) return chunk.problem;
      apply(chunk.value.rows);
      if (chunk.value.pause) return chunk.value.pause;
    }
    return null;
  }

  async function go(again: RunLine[] = []): Promise<void> {
    if (control.current.driving) return;
    control.current = { driving: true, halt: null };
    const problem = await drive(again);
    control.current.driving = false;
    setStatus({ phase: problem ? "paused" : (control.current.halt ?? "idle"), problem, msLeft: null });
  }

  useLeaveWarning(unsaved || status.phase === "running" || status.phase === "stopping");

  return {
    ...status,
    lines,
    unsaved,
    go,
    halt(as) {
      control.current.halt = as;
      setStatus({ ...status, phase: control.current.driving ? "stopping" : as });
    },
    markSaved: () => setNewLinks(false),
    refresh(recorded) {
      const held = new Map(latest.current.map(({ position, state }) => [position, state]));
      apply(recorded.filter(({ position, state }) => held.get(position) !== state));
    },
  };
}
