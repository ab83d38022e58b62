import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { problemOf, read } from "@/components/data/read";
import { OutcomeBadge } from "@/components/history/outcome-badge";
import { Button } from "@/components/ui/button";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import { type TimelineEntry, timelineOf } from "@/lib/domain/views/timeline";
import { moment } from "@/lib/domain/text/time";
import type { AccountView } from "@/lib/domain/views/account";

const STAFF_EVENTS_AT_FIRST = 4;

function Entry({ entry: { at, what, by } }: { entry: TimelineEntry }): ReactNode {
  return (
    <li className="flex flex-wrap items-baseline gap-x-3">
      <span className="text-soft shrink-0 text-xs tabular-nums">{moment(at)}</span>
      <div className="min-w-36 flex-1">
        {what} {by && by.outcome !== "ok" && <OutcomeBadge outcome={by.outcome} />}
        {by && <p className="text-soft text-xs wrap-anywhere">{[by.staff, by.reason].filter(Boolean).join(" · ")}</p>}
      </div>
    </li>
  );
}

export default function AccountTimeline({ project, view }: { project: string; view: AccountView }): ReactNode {
  const { account, past } = view;
  const [all, setAll] = useState(false);
  const history = useQuery(read("/api/accounts/history", { project, id: account.id }));
  if (history.isLoading) return <Loading>Loading the timeline…</Loading>;
  const events = history.data ?? [];
  const shown = all ? events : events.slice(0, STAFF_EVENTS_AT_FIRST);
  return (
    <div className="grid grid-cols-1 gap-2 border-t pt-3">
      <h3 className="font-medium">Timeline</h3>
      <ul aria-label="Timeline" className="grid grid-cols-1 gap-1.5">
        {timelineOf(account, past, shown).map((entry, index) => (
          <Entry key={index} entry={entry} />
        ))}
      </ul>
      {shown.length < events.length && (
        <Button small className="justify-self-start" onClick={() => setAll(true)}>
          Show more staff activity
        </Button>
      )}
      <ProblemAlert problem={problemOf(history.error)} />
    </div>
  );
}
