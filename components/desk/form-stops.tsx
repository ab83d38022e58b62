import type { ReactNode } from "react";
import { ApprovalNotice } from "@/components/approvals/approval-notice";
import { StepButtons, type TakeStep } from "@/components/ui/findings";
import { ProblemAlert } from "@/components/ui/notice";
import { isOpen, offersApproval } from "@/lib/domain/approval/approval";
import type { Problem } from "@/lib/domain/result/result";
import type { LinkApproval } from "./use-link-approval";

/**
 * One request covers every stop that an approval can lift. Those stops are merged into one, and hidden while the
 * request is open.
 */
export function stopsToShow(stops: Problem[], { current, problem }: LinkApproval, refused: boolean): Problem[] {
  const [first, ...more] = stops.filter(offersApproval);
  // If the server refused despite the approval, its stop is shown.
  const answered = current && isOpen(current) && !(refused && current.state === "approved");
  const folded = first && !answered && { ...first, message: [first, ...more].map(({ message }) => message).join(" ") };
  const rest = stops.filter((stop) => !offersApproval(stop) && stop.code !== problem?.code);
  return [folded, ...rest, problem].filter((stop): stop is Problem => Boolean(stop));
}

interface Props {
  stops: Problem[];
  approval: LinkApproval;
  take: TakeStep;
  reload: () => void;
}

export function FormStops({ stops, approval: { current, refresh }, take, reload }: Props): ReactNode {
  return (
    <>
      {current && <ApprovalNotice approval={current} press="Generate link" onChange={refresh} />}
      {stops.map((stop) => (
        <ProblemAlert
          key={stop.code}
          problem={stop}
          actions={<StepButtons steps={stop.steps} take={take} />}
          reload={reload}
        />
      ))}
    </>
  );
}
