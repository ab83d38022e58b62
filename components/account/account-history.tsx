import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { problemOf, read } from "@/components/data/read";
import { OutcomeBadge } from "@/components/history/outcome-badge";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import { actionLabel } from "@/lib/domain/audit-log/event";
import { moment } from "@/lib/domain/text/time";

export function AccountHistory({ project, id }: { project: string; id: string }): ReactNode {
  const history = useQuery(read("/api/accounts/history", { project, id }));
  if (history.isLoading) return <Loading>Reading its history…</Loading>;
  if (!history.data?.length) return <ProblemAlert problem={problemOf(history.error)} />;
  return (
    <div className="grid grid-cols-1 gap-2 border-t pt-3">
      <h3 className="font-medium">History of this account</h3>
      <ul className="grid grid-cols-1 gap-2">
        {history.data.map(({ seq, at, action, outcome, staff, reason }) => (
          <li key={seq}>
            {actionLabel(action)} <OutcomeBadge outcome={outcome} />
            <p className="text-soft text-xs wrap-anywhere">{[moment(at), staff, reason].filter(Boolean).join(" · ")}</p>
          </li>
        ))}
      </ul>
    </div>
  );
}
