import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { isLost, resultsTable } from "@/lib/bulk/results";
import { withMetadataChecked } from "@/lib/bulk/row-metadata";
import { countRows, type RunLine } from "@/lib/bulk/run";
import { TYPE_LABELS } from "@/lib/links/types";
import type { Problem } from "@/lib/result";
import { counted, moment } from "@/lib/text/time";
import { download } from "./download";
import { rowsRead } from "./earlier-runs";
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
  const [running, queries] = [useRun(run, opened.lines, list), useQueryClient()];
  const startAtOnce = useEffectEvent(() => void (opened.list && running.go()));
  useEffect(() => startAtOnce(), []);

  const { lines, phase, problem, go } = running;
  const counts = countRows(lines);
  const active = phase === "running" || phase === "stopping";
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
    const failed = { code: "download_failed", message: "The file could not be made. Try the other format." };
    download(resultsTable(lines, list), `linkdesk-${run.type}-${run.id.slice(0, 8)}`, format).then(
      running.markSaved,
      () => setFault(failed),
    );
  }
  const refresh = (): Promise<void> =>
    queries.fetchQuery({ ...rowsRead(run.id), staleTime: 0 }).then(running.refresh, () => undefined);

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
      <ProblemAlert problem={fault ?? (problem && { ...problem, message: `The run has paused. ${problem.message}` })} />
      {!opened.list && counts.waiting + lost.length + stopped.length > 0 && (
        <div className={active ? "hidden" : "grid max-w-lg grid-cols-1 gap-3"}>
          <p role="status">
            {list
              ? "The list is read, so you can go on."
              : `The desk does not store a list’s other columns. Choose the list again ${run.metadata ? "to go on, since they become metadata" : "to have them in the results"}.`}
          </p>
          <ListInput onList={setList} />
        </div>
      )}
      {!active && running.unsaved && (
        <Notice kind="note">
          These links exist only in this tab. Download them before you leave, and treat the file as a list of passwords.
        </Notice>
      )}
      <Row>
        {phase === "running" && <Button onClick={() => running.halt("paused")}>Pause</Button>}
        {!active && counts.waiting > 0 && (
          <Button tone={phase === "cancelled" ? "plain" : "primary"} onClick={() => goOn()}>
            {phase === "paused" ? "Resume" : "Go on with the rest"}
          </Button>
        )}
        {(phase === "running" || phase === "paused") && counts.waiting > 0 && (
          <Button onClick={() => running.halt("cancelled")}>Cancel</Button>
        )}
        {!active && counts.waiting < lines.length && (
          <>
            <Button tone={counts.waiting === 0 ? "primary" : "plain"} onClick={() => save("csv")}>
              Download results
            </Button>
            <Button onClick={() => save("xlsx")}>Download for Excel</Button>
            {stopped.length > 0 && <Button onClick={() => goOn(stopped)}>Try the stopped rows again</Button>}
            <RevokeRun run={run.id} unknown={counts.unknown} onRevoked={refresh} />
          </>
        )}
      </Row>
      {!active && lost.length > 0 && (
        <Notice
          kind="note"
          actions={
            <Button small onClick={() => goOn(lost)}>
              Make {run.mail ? "and send those" : "the lost"} links again
            </Button>
          }
        >
          For {counted(lost.length, "row")} a link was or may have been made, but{" "}
          {run.mail ? "not sent" : "it is not in this tab"}. Making those again ends the earlier ones, also any that you
          have downloaded.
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
