import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import type { Run, RunLine } from "@/lib/domain/bulk/run";
import { RevokeRun } from "./revoke-run";
import type { RunSummary } from "./run-summary";
import type { Running } from "./use-run";

interface Props {
  run: Run;
  running: Running;
  summary: RunSummary;
  resume: (again?: RunLine[]) => void;
  save: (format: "csv" | "xlsx") => void;
}

function ResultButtons({ run, running, summary, resume, save }: Props): ReactNode {
  const { counts, mayRetry, stopped } = summary;
  const isNextStep = counts.waiting === 0 && !run.mail && running.lines.some(({ link }) => link);
  return (
    <>
      <Button tone={isNextStep ? "primary" : "plain"} onClick={() => save("csv")}>
        Download results
      </Button>
      <Button onClick={() => save("xlsx")}>Download for Excel</Button>
      {mayRetry && stopped.length > 0 && <Button onClick={() => resume(stopped)}>Try the stopped rows again</Button>}
      <RevokeRun run={run.id} unknown={counts.unknown} onRevoked={running.refresh} />
    </>
  );
}

export function RunButtons(props: Props): ReactNode {
  const { running, summary, resume } = props;
  const { phase, lines } = running;
  const { counts, active, revoked } = summary;
  const hasWaiting = counts.waiting > 0;
  const mayCancel = hasWaiting && (phase === "running" || phase === "paused" || phase === "idle");
  return (
    <Row>
      {phase === "running" && <Button onClick={() => void running.stop("paused")}>Pause</Button>}
      {!active && !revoked && hasWaiting && (
        <Button tone={phase === "cancelled" ? "plain" : "primary"} onClick={() => resume()}>
          {phase === "paused" ? "Resume" : "Continue with the remaining rows"}
        </Button>
      )}
      {mayCancel && <Button onClick={() => void running.stop("cancelled")}>Cancel</Button>}
      {!active && counts.waiting < lines.length && <ResultButtons {...props} />}
    </Row>
  );
}
