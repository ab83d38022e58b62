import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { isLost, resultsTable } from "@/lib/domain/lists/columns/results";
import { withMetadataChecked } from "@/lib/domain/lists/columns/row-metadata";
import { countRows, haltInWords, type RunLine } from "@/lib/domain/bulk/run";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import type { Problem } from "@/lib/domain/result/result";
import { counted, moment } from "@/lib/domain/text/time";
import { download } from "./download";
import { ListInput } from "./list-input";
import type { OpenRun } from "./new-run";
import { RevokeRun } from "./revoke-run";
import { RowFaults } from "./row-faults";
import { RunProgress } from "./run-progress";
import { useRun } from "./use-run";

const LEAVING = "These links are stored nowhere, and you have not downloaded them. Leave anyway?";

export function RunView({ opened, onClose }: { opened: OpenRun; onClose: () => void }): ReactNode {
  const { run } = opened;
  const [list, setList] = useState(opened.list);
  const [fault, setFault] = useState<Problem>();
  const running = useRun(run, opened.lines, list);
  const startAtOnce = useEffectEvent(() => void (opened.list && running.go()));
  useEffect(() => startAtOnce(), []);

  const { lines, phase, halt, problem, refusal, go } = running;
  const counts = countRows(lines);
  const active = phase === "running" || phase === "stopping";
  const revoked = halt?.as === "revoked";
  // Trying rows again sets the whole run going, which must not undo a cancellation in passing.
  const mayRetry = !revoked && !(halt?.as === "cancelled" && counts.waiting > 0);
  const lost = lines.filter((row) => isLost(row) || row.state === "unknown" || (run.mail && row.state === "made"));
  const stopped = lines.filter(({ state }) => state === "stopped");
  const faults = lines.filter(
    ({ state, note }) => state === "stopped" || state === "unknown" || note.startsWith("Not sent"),
  );

  /** Invitations go on only with their metadata, which is in the list and not on record. */
  function goOn(again: RunLine[] = []): void {
    const listed = new Set(list && withMetadataChecked(list).rows.map(({ email }) => email));
    const missing =
      run.metadata &&
      [...lines.filter(({ state }) => state === "waiting"), ...again].find(({ email }) => !listed.has(email));
    setFault(
      missing
        ? {
            code: "list_needed",
            message: `Choose this run’s list again first: the metadata for ${missing.email} is in it, and the desk does not store that.`,
          }
        : undefined,
    );
    if (!missing) void go(again);
  }
  function save(format: "csv" | "xlsx"): void {
    const failed: Problem = { code: "download_failed", message: "The file could not be made. Try the other format." };
    download(resultsTable(lines, list), `linkdesk-${run.type}-${run.id.slice(0, 8)}`, format).then(
      running.markSaved,
      () => setFault(failed),
    );
  }

  return (
    <Card
      title={`${TYPE_LABELS[run.type]} for ${counted(lines.length, "row")}`}
      aside={
        !active && (
          <Button small onClick={() => (!running.unsaved || confirm(LEAVING)) && onClose()}>
            Back to all runs
          </Button>
        )
      }
    >
      <p className="text-soft -mt-3 wrap-anywhere">
        {[moment(run.createdAt), run.staff, run.reason].filter(Boolean).join(" · ")}
      </p>
      <RunProgress running={running} counts={counts} />
      {!active && halt && !refusal && (revoked || counts.waiting > 0) && (
        <p className="wrap-anywhere">
          {haltInWords(halt)} {revoked && counts.waiting > 0 && "Start a new run for the rest."}
        </p>
      )}
      <ProblemAlert problem={refusal ?? undefined} />
      <ProblemAlert problem={fault ?? (problem && { ...problem, message: `The run has paused. ${problem.message}` })} />
      {!opened.list && !revoked && counts.waiting + lost.length + stopped.length > 0 && (
        <div className={active ? "hidden" : "grid max-w-lg grid-cols-1 gap-3"}>
          <p role="status">
            {list
              ? "The list is read, so you can go on."
              : `The desk does not store a list’s other columns. Choose the list again ${run.metadata ? "to go on, since they become metadata" : "to have them in the results"}.`}
          </p>
          <ListInput onList={setList} metadata={run.metadata} />
        </div>
      )}
      {!active && running.unsaved && (
        <Notice kind="note">
          These links exist only in this tab. Download them before you leave, and treat the file as a list of passwords.
        </Notice>
      )}
      <Row>
        {phase === "running" && <Button onClick={() => void running.stop("paused")}>Pause</Button>}
        {!active && !revoked && counts.waiting > 0 && (
          <Button tone={phase === "cancelled" ? "plain" : "primary"} onClick={() => goOn()}>
            {phase === "paused" ? "Resume" : "Go on with the rest"}
          </Button>
        )}
        {(phase === "running" || phase === "paused" || phase === "idle") && counts.waiting > 0 && (
          <Button onClick={() => void running.stop("cancelled")}>Cancel</Button>
        )}
        {!active && counts.waiting < lines.length && (
          <>
            <Button tone={counts.waiting === 0 && !run.mail ? "primary" : "plain"} onClick={() => save("csv")}>
              Download results
            </Button>
            <Button onClick={() => save("xlsx")}>Download for Excel</Button>
            {mayRetry && stopped.length > 0 && (
              <Button onClick={() => goOn(stopped)}>Try the stopped rows again</Button>
            )}
            <RevokeRun run={run.id} unknown={counts.unknown} onRevoked={running.refresh} />
          </>
        )}
      </Row>
      {!active && mayRetry && lost.length > 0 && (
        <Notice
          kind="note"
          actions={
            <Button small onClick={() => goOn(lost)}>
              Make {run.mail ? "and send those" : "the lost"} links again
            </Button>
          }
        >
          For {counted(lost.length, "row")} a link was or may have been made, but{" "}
          {run.mail ? "it is not known as sent" : "it is not in this tab"}. Making those again ends the earlier ones,
          also any that you have downloaded.
          {run.mail && counts.unknown > 0 && " A row of unknown outcome may then get a second mail."}
        </Notice>
      )}
      <RowFaults
        label="Rows without a link"
        rows={faults.map(({ line, email, note }) => ({
          line,
          text: email,
          cause: note || "It is unknown whether a link was made.",
        }))}
      />
    </Card>
  );
}
