import type { ReactNode } from "react";
import { useNow } from "@/components/data/use-now";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { type Approval, isOpen } from "@/lib/domain/approval/approval";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { HOUR } from "@/lib/domain/text/time";
import { StateBadge } from "./state-badge";

/** Lists a staff member's other approval requests, so that they can help the next customer while one waits. */
export function OwnRequests({
  approvals,
  resume,
}: {
  approvals: Approval[];
  resume: (approval: Approval) => void;
}): ReactNode {
  const now = useNow();
  const shown = approvals.filter(
    (each) =>
      each === approvals.find(({ covers }) => covers === each.covers) &&
      (isOpen(each) || (each.state === "declined" && now - each.askedAt < HOUR)),
  );
  if (shown.length === 0) return null;
  return (
    <Card title="Your requests" dense>
      <ul className="grid grid-cols-1 gap-2">
        {shown.map((approval) => (
          <li key={approval.id} className="flex flex-wrap items-center gap-2">
            <span className="min-w-0 grow basis-48 wrap-anywhere">
              <span className="font-medium">{approval.accountEmail}</span>{" "}
              <span className="text-soft">{approval.link && TYPE_LABELS[approval.link.type]}</span>
            </span>
            <span aria-live="polite">
              <StateBadge state={approval.state} />
            </span>
            <Button small onClick={() => resume(approval)}>
              Open
            </Button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
