import { useRef, useState } from "react";
import { callAction } from "@/components/data/call-action";
import { useLeaveWarning } from "@/components/ui/use-leave-warning";
import { haltRunAction, reopenRowsAction, resumeRunAction, runChunkAction } from "@/lib/entry/actions/bulk";
import type { List } from "@/lib/domain/lists/table/list";
import { metadataOf } from "@/lib/domain/lists/columns/row-metadata";
import { type Halt, type RowOutcome, ROWS_PER_CHUNK, type Run, type RunLine } from "@/lib/domain/bulk/run";
import type { Problem } from "@/lib/domain/result/result";
import { readRun } from "./read-run";

type Phase = "running" | "stopping" | Halt["as"] | "idle";

export interface Running {
  lines: RunLine[];
  phase: Phase;
  halt: Halt | null;
  /** What paused the run. */
  problem: Problem | null;
  /** Why the server refused to resume, retry, pause or cancel. */
  refusal: Problem | null;
  msLeft: number | null;
  /** The tab holds links that are neither mailed nor downloaded. */
  unsaved: boolean;
  go: (again?: RunLine[]) => Promise<void>;
  stop: (as: "paused" | "cancelled") => Promise<void>;
  markSaved: () => void;
  /** Reads the state of each row from the server again. */
  refresh: () => Promise<void>;
}

/** Runs a bulk run one chunk at a time. Its links exist only in this hook's state. */
export function useRun(run: Run, start: RunLine[], list: List | undefined): Running {
  const [lines, setLines] = useState(start);
  const [halt, setHalt] = useState(run.halt);
  const [problem, setProblem] = useState<Problem | null>(null);
  const [refusal, setRefusal] = useState<Problem | null>(null);
  const [msLeft, setMsLeft] = useState<number | null>(null);
  const [driving, setDriving] = useState(false);
  const [stopping, setStopping] = useState(false);
  const [newLinks, setNewLinks] = useState(false);
  const unsaved = newLinks && lines.some(({ state, link }) => state === "made" && link);
  const latest = useRef(start);
  const control = useRef({ driving: false, stop: false });

  function apply(outcomes: RowOutcome[]): void {
    const changed = new Map(outcomes.map((outcome) => [outcome.position, outcome]));
    latest.current = latest.current.map((row) => {
      const outcome = changed.get(row.position);
      return outcome ? { line: row.line, email: row.email, ...outcome } : row;
    });
    setLines(latest.current);
    if (outcomes.some(({ state, link }) => state === "made" && link)) setNewLinks(true);
  }

  async function refresh(): Promise<void> {
    const stored = await readRun(run.id).catch(() => null);
    if (!stored) return;
    const held = new Map(latest.current.map((row) => [row.position, row]));
    setHalt(stored.halt);
    apply(
      stored.lines.filter(({ position, state, attempt }) => {
        const row = held.get(position);
        return row?.state !== state || (row.attempt ?? 0) !== attempt;
      }),
    );
  }

  /**
   * Resumes the run and reopens rows. It sends what this tab shows, so that the server can refuse if that has changed.
   */
  async function prepare(again: RunLine[]): Promise<boolean> {
    if (halt) {
      const resumed = await callAction(resumeRunAction, { run: run.id, seen: halt.seq });
      if (!resumed.ok) {
        setRefusal(resumed.problem);
        return false;
      }
      setHalt(null);
    }
    if (again.length === 0) return true;
    const seen = again.map(({ position, state, attempt = 0 }) => ({ position, state, attempt }));
    const positions = seen.map(({ position }) => position);
    const reopened = await callAction(reopenRowsAction, { run: run.id, positions, seen });
    setRefusal(reopened.ok ? reopened.value.left : reopened.problem);
    if (!reopened.ok) return false;
    const done = new Set(reopened.value.positions);
    apply(
      seen
        .filter(({ position }) => done.has(position))
        .map(({ position, attempt }) => ({ position, state: "waiting", attempt: attempt + 1, note: "" })),
    );
    return true;
  }

  async function drive(): Promise<Problem | null> {
    const metadata = new Map(run.metadata && list ? list.rows.map((row) => [row.email, metadataOf(list, row)]) : []);
    const waiting = (): RunLine[] => latest.current.filter(({ state }) => state === "waiting");
    const began = Date.now();
    const atFirst = waiting().length;
    for (let rest = waiting(); rest.length > 0 && !control.current.stop; rest = waiting()) {
      const done = atFirst - rest.length;
      setMsLeft(done > 0 ? ((Date.now() - began) / done) * rest.length : null);
      // Sending a chunk again is safe, because the server generates a link only for a row that is waiting.
      const rows = rest
        .slice(0, ROWS_PER_CHUNK)
        .map(({ position, email }) => ({ position, metadata: metadata.get(email) }));
      const chunk = await callAction(runChunkAction, { run: run.id, rows });
      if (!chunk.ok) return chunk.problem;
      apply(chunk.value.rows);
      if (chunk.value.halt) {
        setHalt(chunk.value.halt);
        return null;
      }
      if (chunk.value.pause) return chunk.value.pause;
    }
    return null;
  }

  async function go(again: RunLine[] = []): Promise<void> {
    if (control.current.driving) return;
    control.current = { driving: true, stop: false };
    setDriving(true);
    setProblem(null);
    setRefusal(null);
    setMsLeft(null);
    if (await prepare(again)) setProblem(await drive());
    await refresh();
    control.current.driving = false;
    setDriving(false);
  }

  async function stop(as: "paused" | "cancelled"): Promise<void> {
    control.current.stop = true;
    setStopping(true);
    const halted = await callAction(haltRunAction, { run: run.id, as });
    setRefusal(halted.ok ? null : halted.problem);
    if (halted.ok) setHalt(halted.value);
    await refresh();
    setStopping(false);
  }

  useLeaveWarning(unsaved || driving || stopping);

  const atRest = halt?.as ?? (problem ? "paused" : "idle");
  return {
    phase: stopping ? "stopping" : driving ? "running" : atRest,
    halt,
    problem: halt ? null : problem,
    refusal,
    msLeft,
    lines,
    unsaved,
    go,
    stop,
    markSaved: () => setNewLinks(false),
    refresh,
  };
}
