import type { ReactNode } from "react";
import { ApprovalStop } from "@/components/approvals/approval-stop";
import { Button } from "@/components/ui/button";
import { STACK } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { Problem } from "@/lib/domain/result/result";

interface Props {
  isDirty: boolean;
  busy: boolean;
  saved: boolean;
  problem: Problem | undefined;
  /** What a check found wrong with the settings that were just saved. */
  failedCheck: string | undefined;
}

const FLOATING = "bg-accent-wash border-edge sticky bottom-3 mx-3 rounded-xl border p-3 shadow-xl";

function statusOf({ isDirty, saved, problem }: Props): string {
  if (problem?.field) return "Not saved. Fix the field that is marked in red, then save again.";
  if (isDirty) return "You have unsaved changes.";
  return saved ? "Saved." : "";
}

/** Sits below the form, and floats over it only while there is something to save or to read. */
export function SaveBar(props: Props): ReactNode {
  const { busy, problem, failedCheck } = props;
  const status = statusOf(props);
  return (
    <div className={`${STACK} ${status || problem ? FLOATING : ""}`}>
      {!problem?.field && <ApprovalStop problem={problem} press="Save" />}
      {failedCheck && <Notice kind="note">A check failed: {failedCheck}</Notice>}
      <div className="flex items-center gap-3">
        <Button type="submit" tone="primary" className="min-w-24" aria-disabled={busy}>
          Save
        </Button>
        <p role="status">{status}</p>
      </div>
    </div>
  );
}
