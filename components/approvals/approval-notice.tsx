import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { useNow } from "@/components/data/use-now";
import { Button } from "@/components/ui/button";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { Approval } from "@/lib/domain/approval/approval";
import { ago, spanInWords } from "@/lib/domain/text/time";
import { withdrawApprovalAction } from "@/lib/entry/actions/approvals";

interface Props {
  approval: Approval;
  /** The label of the button that uses the approval. */
  press: string;
  onChange: () => void;
}

/** Shows the status of the staff member's own request, in place of the stop. */
export function ApprovalNotice({ approval, press, onChange }: Props): ReactNode {
  const { id, state, askedAt, answeredBy, answer, lapsesAt } = approval;
  const now = useNow();
  const withdraw = useAction(withdrawApprovalAction);
  const said = answer && <bdi> “{answer}”</bdi>;
  if (state === "approved")
    return (
      <Notice kind="done">
        Approved by {answeredBy}.{said} Click {press} within {spanInWords((lapsesAt ?? now) - Math.max(now, askedAt))}.
      </Notice>
    );
  if (state === "declined")
    return (
      <Notice kind="stop">
        Declined by {answeredBy}.{said}
      </Notice>
    );
  if (state === "lapsed") return <Notice kind="note">Your earlier request has expired.</Notice>;
  if (state !== "waiting") return null;
  return (
    <>
      <Notice
        kind="waiting"
        actions={
          <Button small onClick={() => void withdraw.run({ id }).then(onChange)}>
            Withdraw
          </Button>
        }
      >
        Waiting for an admin’s approval. You asked {ago(askedAt, now)}. The answer will appear here.
      </Notice>
      <ProblemAlert problem={withdraw.problem} />
    </>
  );
}
