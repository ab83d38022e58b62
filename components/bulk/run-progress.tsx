import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { Row } from "@/components/ui/card";
import { ROW_STATES, type RowCounts, type RowState } from "@/lib/domain/bulk/run";
import { MINUTE, spanInWords } from "@/lib/domain/text/time";
import { ProgressBar } from "./progress-bar";
import type { Running } from "./use-run";

const TONES: Record<RowState, Tone> = {
  made: "good",
  sent: "good",
  stopped: "warn",
  unknown: "bad",
  revoked: "plain",
  waiting: "plain",
};

export function Counts({ counts }: { counts: RowCounts }): ReactNode {
  return (
    <Row>
      {ROW_STATES.filter((state) => counts[state] > 0).map((state) => (
        <Badge key={state} tone={TONES[state]}>
          {counts[state].toLocaleString("en")} {state === "made" ? "generated" : state}
        </Badge>
      ))}
    </Row>
  );
}

function phaseInWords({ phase, msLeft }: Running, waiting: number): string {
  if (phase === "stopping") return "Finishing the rows in progress…";
  if (phase === "revoked") return "Stopped permanently.";
  if (phase !== "running")
    return waiting === 0 ? "Finished." : { paused: "Paused.", cancelled: "Cancelled.", idle: "Not finished." }[phase];
  if (msLeft === null) return "Starting…";
  return `About ${msLeft < MINUTE ? `${Math.ceil(msLeft / 1000)} s` : spanInWords(msLeft)} left.`;
}

export function RunProgress({ running, counts }: { running: Running; counts: RowCounts }): ReactNode {
  const total = running.lines.length;
  return (
    <div className="grid grid-cols-1 gap-2">
      <ProgressBar label="Rows done" done={total - counts.waiting} total={total} />
      <div className="flex flex-wrap justify-between gap-2">
        <p className="tabular-nums" role="status" aria-busy={running.phase === "running"}>
          {(total - counts.waiting).toLocaleString("en")} of {total.toLocaleString("en")}.{" "}
          {phaseInWords(running, counts.waiting)}
        </p>
        <Counts counts={counts} />
      </div>
    </div>
  );
}
