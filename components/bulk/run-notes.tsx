import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { haltInWords, type Run, type RunLine } from "@/lib/domain/bulk/run";
import type { List } from "@/lib/domain/lists/table/list";
import { counted } from "@/lib/domain/text/time";
import { ListInput } from "./list-input";
import { RowFaults } from "./row-faults";
import type { RunSummary } from "./run-summary";
import type { Running } from "./use-run";

/** Says who paused, cancelled or revoked the run. */
export function HaltNote({ running, summary }: { running: Running; summary: RunSummary }): ReactNode {
  const { halt, refusal } = running;
  const { active, revoked, counts } = summary;
  if (active || !halt || refusal) return null;
  if (!revoked && counts.waiting === 0) return null;
  return (
    <p className="wrap-anywhere">
      {haltInWords(halt)} {revoked && counts.waiting > 0 && "Start a new run for the remaining rows."}
    </p>
  );
}

interface ListAgainProps {
  run: Run;
  summary: RunSummary;
  list: List | undefined;
  /** A retry was refused for lack of the list. */
  needed: boolean;
  onList: (list: List | undefined) => void;
}

/** Asks for the list of a run that was opened again, while some of its rows still need a link. */
export function ListAgain({ run, summary, list, needed, onList }: ListAgainProps): ReactNode {
  const { active, revoked, counts, lost, stopped } = summary;
  // It is hidden and not removed, so that it keeps the list and its ticked columns.
  const hidden = active || revoked || counts.waiting + lost.length + stopped.length === 0;
  return (
    <div className={hidden ? "hidden" : "max-w-lg"}>
      <Disclosure title="The run’s list" open={counts.waiting > 0 || needed || list !== undefined}>
        <p role="status">
          {list
            ? "The list is loaded. You can continue the run."
            : `Linkdesk stores only the emails from a list. ${run.metadata ? "This run saves other columns as user metadata. Choose the same list again to continue." : "To include the other columns in the results file, choose the same list again."}`}
        </p>
        <ListInput onList={onList} metadata={run.metadata} />
      </Disclosure>
    </div>
  );
}

interface LostLinksProps {
  run: Run;
  summary: RunSummary;
  resume: (again: RunLine[]) => void;
}

export function LostLinksNote({ run, summary, resume }: LostLinksProps): ReactNode {
  const { active, mayRetry, counts, lost } = summary;
  if (active || !mayRetry || lost.length === 0) return null;
  return (
    <Notice
      kind="note"
      actions={
        <Button small onClick={() => resume(lost)}>
          Generate {run.mail ? "and send those" : "the lost"} links again
        </Button>
      }
    >
      {run.mail
        ? `Linkdesk cannot confirm that a link was sent for ${counted(lost.length, "row")}.`
        : `This tab does not have the link for ${counted(lost.length, "row")}.`}{" "}
      If you generate those links again, any earlier links for the same rows stop working, including links that you have
      downloaded.
      {run.mail && counts.unknown > 0 && " People whose row is marked “unknown” may get a second email."}
    </Notice>
  );
}

export function FailedRows({ lines }: { lines: RunLine[] }): ReactNode {
  const faults = lines.filter(
    ({ state, note }) => state === "stopped" || state === "unknown" || note.startsWith("Not sent"),
  );
  return (
    <RowFaults
      label="Rows without a link"
      rows={faults.map(({ line, email, note }) => ({
        line,
        text: email,
        cause: note || "Linkdesk does not know whether a link was generated.",
      }))}
    />
  );
}
