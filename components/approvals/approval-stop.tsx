import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { ProblemAlert } from "@/components/ui/notice";
import { isOpen } from "@/lib/domain/approval/approval";
import type { Problem } from "@/lib/domain/result/result";
import { askApprovalAction } from "@/lib/entry/actions/approvals";
import { ApprovalNotice } from "./approval-notice";
import { useOwnApprovals } from "./use-own-approvals";

/** Shows a problem. If a second admin can approve an exception, it offers to request that and then shows the answer. */
export function ApprovalStop({ problem, press }: { problem: Problem | undefined; press: string }): ReactNode {
  const approvalRequest = problem?.steps?.flatMap((step) => (step.do === "ask" && step.wish) || [])[0];
  const own = useOwnApprovals(approvalRequest !== undefined);
  const ask = useAction(askApprovalAction);
  const [reason, setReason] = useState("");
  if (!approvalRequest) return <ProblemAlert problem={problem} />;

  const approval = own.all.find(({ covers }) => covers === approvalRequest.covers);
  const notice = approval && <ApprovalNotice {...{ approval, press }} onChange={own.refresh} />;
  if (approval && isOpen(approval)) return notice;
  const send = (): void =>
    void ask.run({ sealed: approvalRequest.sealed, reason }).then((asked) => asked.ok && own.add(asked.value));
  const button = (
    <Button small={approvalRequest.hasReason} aria-disabled={ask.busy} onClick={send}>
      Ask for approval
    </Button>
  );
  return (
    <>
      {notice}
      <ProblemAlert problem={problem} actions={approvalRequest.hasReason && button} />
      {!approvalRequest.hasReason && (
        <TextField
          label="Reason"
          value={reason}
          error={ask.errorOn("reason")}
          beside={button}
          onChange={({ target }) => setReason(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            send();
          }}
        />
      )}
      <ProblemAlert problem={approvalRequest.hasReason ? ask.problem : ask.problemBeside("reason")} />
    </>
  );
}
