import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { RunLine } from "@/lib/domain/bulk/run";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { resultsTable } from "@/lib/domain/lists/columns/results";
import { withMetadataChecked } from "@/lib/domain/lists/columns/row-metadata";
import type { List } from "@/lib/domain/lists/table/list";
import type { Problem } from "@/lib/domain/result/result";
import { counted, moment } from "@/lib/domain/text/time";
import { download } from "./download";
import { Invitations } from "./invitations";
import type { BulkProject, OpenRun } from "./new-run";
import { RunButtons } from "./run-buttons";
import { FailedRows, HaltNote, ListAgain, LostLinksNote } from "./run-notes";
import { RunProgress } from "./run-progress";
import { needsLostLink, summarize } from "./run-summary";
import { useInvitations } from "./use-invitations";
import { useRun } from "./use-run";

const LEAVING = "You have not downloaded these links, and Linkdesk does not store them. Leave anyway?";
const DOWNLOAD_FAILED: Problem = {
  code: "download_failed",
  message: "The file could not be created. Try downloading the other format.",
};

/** Linkdesk does not store the metadata of invitations, so each row that still needs a link must be in the list. */
function missingMetadata(rows: RunLine[], list: List | undefined): Problem | undefined {
  const listed = new Set(list && withMetadataChecked(list).rows.map(({ email }) => email));
  const missing = rows.find(({ email }) => !listed.has(email));
  if (!missing) return undefined;
  return {
    code: "list_needed",
    message: `Choose this run’s list again first. Linkdesk needs the metadata for ${missing.email}, which is only in that list.`,
  };
}

interface Props {
  project: BulkProject;
  opened: OpenRun;
  onClose: () => void;
}

export function RunView({ project, opened, onClose }: Props): ReactNode {
  const { run } = opened;
  const [list, setList] = useState(opened.list);
  const [fault, setFault] = useState<Problem>();
  const running = useRun(run, opened.lines, list);
  const startAtOnce = useEffectEvent(() => void (opened.list && running.go()));
  useEffect(() => startAtOnce(), []);

  const { lines, problem, refusal } = running;
  const invitations = useInvitations(run, running);
  const summary = summarize(run, running, (row) => needsLostLink(row, invitations, project));

  function resume(again: RunLine[] = []): void {
    const waiting = lines.filter(({ state }) => state === "waiting");
    const missing = run.metadata ? missingMetadata([...waiting, ...again], list) : undefined;
    setFault(missing);
    if (!missing) void running.go(again);
  }

  function save(format: "csv" | "xlsx"): void {
    const name = `linkdesk-${run.type}-${run.id.slice(0, 8)}`;
    download(resultsTable(lines, list), name, format).then(running.markSaved, () => setFault(DOWNLOAD_FAILED));
  }

  return (
    <Card
      title={`${TYPE_LABELS[run.type]} for ${counted(lines.length, "row")}`}
      aside={
        !summary.active && (
          <Button small onClick={() => (!running.unsaved || confirm(LEAVING)) && onClose()}>
            Back to all runs
          </Button>
        )
      }
    >
      <p className="text-soft -mt-3 wrap-anywhere">
        {[moment(run.createdAt), run.staff, run.reason].filter(Boolean).join(" · ")}
      </p>
      <RunProgress running={running} counts={summary.counts} />
      <HaltNote running={running} summary={summary} />
      <ProblemAlert problem={refusal ?? undefined} />
      <ProblemAlert problem={fault ?? (problem && { ...problem, message: `The run has paused. ${problem.message}` })} />
      {invitations && <Invitations {...{ project, run, running, invitations }} />}
      {!opened.list && (
        <ListAgain {...{ run, summary, list }} needed={fault?.code === "list_needed"} onList={setList} />
      )}
      {!summary.active && running.unsaved && (
        <Notice kind="note">
          These links exist only in this tab. Download them before you leave. Protect the file as you would a list of
          passwords.
        </Notice>
      )}
      <RunButtons {...{ run, running, summary, resume, save }} />
      <LostLinksNote {...{ run, summary, resume }} />
      <FailedRows lines={lines} />
    </Card>
  );
}
