import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import type { ApprovalState } from "@/lib/domain/approval/approval";

const STATES: Record<ApprovalState, [string, Tone]> = {
  waiting: ["Waiting", "warn"],
  approved: ["Approved", "good"],
  in_use: ["In use", "accent"],
  used: ["Used", "plain"],
  declined: ["Declined", "bad"],
  withdrawn: ["Withdrawn", "plain"],
  lapsed: ["Expired", "plain"],
};

export function StateBadge({ state }: { state: ApprovalState }): ReactNode {
  const [name, tone] = STATES[state];
  return <Badge tone={tone}>{name}</Badge>;
}
