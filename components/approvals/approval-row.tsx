import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { useNow } from "@/components/data/use-now";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { FactList } from "@/components/ui/facts";
import { TextField } from "@/components/ui/field";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { isOpen, type ListedApproval } from "@/lib/domain/approval/approval";
import { ago, moment } from "@/lib/domain/text/time";
import type { ProjectLabel } from "@/lib/domain/views/project";
import { answerApprovalAction, withdrawApprovalAction } from "@/lib/entry/actions/approvals";
import { StateBadge } from "./state-badge";

interface Props {
  approval: ListedApproval;
  project: ProjectLabel | undefined;
  own: boolean;
  onChange: () => void;
}

function Heading({ approval, project }: Pick<Props, "approval" | "project">): ReactNode {
  const { asker, what, state, askedAt, answeredBy } = approval;
  const now = useNow();
  return (
    <div className="flex items-start justify-between gap-x-3 gap-y-1.5 max-sm:flex-col">
      <div className="min-w-0 wrap-anywhere">
        <p>
          <span className="font-medium">{asker}</span> {state === "waiting" ? "asks" : "asked"} to {what}.
        </p>
        <p className="text-soft text-xs">
          <span title={moment(askedAt)}>Asked {ago(askedAt, now)}</span>
          {answeredBy && ` · ${state === "declined" ? "declined" : "approved"} by ${answeredBy}`}
          {approval.answer && <bdi>: “{approval.answer}”</bdi>}
        </p>
      </div>
      <div className="flex shrink-0 flex-wrap justify-end gap-1.5">
        <Badge tone={project?.production ? "bad" : "plain"}>
          <span className="block max-w-48 truncate">{project?.name ?? approval.project}</span>
        </Badge>
        <StateBadge state={state} />
      </div>
    </div>
  );
}

function Cautions({ approval: { warnings, notes } }: Pick<Props, "approval">): ReactNode {
  return (
    <>
      {warnings.length > 0 && (
        <Notice kind="note">
          {warnings.map((warning) => (
            <span key={warning} className="block not-first:mt-1">
              {warning}
            </span>
          ))}
        </Notice>
      )}
      {notes.map((note) => (
        <p key={note} className="text-soft wrap-anywhere">
          {note}
        </p>
      ))}
    </>
  );
}

export function ApprovalRow({ approval, project, own, onChange }: Props): ReactNode {
  const { id, reason, facts, state, cannotApprove } = approval;
  const answering = useAction(answerApprovalAction);
  const withdrawing = useAction(withdrawApprovalAction);
  const [answer, setAnswer] = useState("");
  const press = (approve: boolean): void =>
    void (answering.busy || answering.run({ id, approve, answer }).then(onChange));
  const asksMe = state === "waiting" && !own;
  return (
    <div role="row" className="py-3.5 first:pt-0 last:pb-0">
      <div role="cell" className="grid grid-cols-1 gap-2.5">
        <Heading approval={approval} project={project} />
        <FactList facts={[["Reason", <bdi key="reason">{reason}</bdi>], ...(isOpen(approval) ? facts : [])]} />
        {state === "waiting" && <Cautions approval={approval} />}
        {asksMe && cannotApprove && <p className="font-medium wrap-anywhere">{cannotApprove}</p>}
        {asksMe && (
          <Row>
            {!cannotApprove && (
              <Button tone="primary" aria-disabled={answering.busy} onClick={() => press(true)}>
                Approve
              </Button>
            )}
            <Button tone="danger" aria-disabled={answering.busy} onClick={() => press(false)}>
              Decline
            </Button>
            <div className="max-w-md grow basis-56">
              <TextField
                label="Note to the requester"
                unlabelled
                placeholder="Note to the requester (optional)"
                value={answer}
                onChange={({ target }) => setAnswer(target.value)}
              />
            </div>
          </Row>
        )}
        {isOpen(approval) && !asksMe && (
          <Row>
            <Button small onClick={() => void withdrawing.run({ id }).then(onChange)}>
              Withdraw
            </Button>
            {own && (
              <span className="text-soft">
                {state === "waiting"
                  ? "Another admin must answer your request."
                  : "To use this approval, repeat the action that you asked for."}
              </span>
            )}
          </Row>
        )}
        <ProblemAlert problem={answering.problem ?? withdrawing.problem} />
      </div>
    </div>
  );
}
