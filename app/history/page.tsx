import type { ReactNode } from "react";
import { HistoryFilters } from "@/components/history/history-filters";
import { HistoryTable } from "@/components/history/history-table";
import { OverviewCard } from "@/components/history/overview-card";
import { Shell } from "@/components/shell/shell";
import { ProblemAlert } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { moment } from "@/lib/domain/text/time";
import { loadHistory } from "@/lib/entry/pages/work";

export const metadata = { title: "History" };

export default async function Page(): Promise<ReactNode> {
  const { frame, view } = await loadHistory();
  const { query, staff, problem, events, uses, projectNames, intactAt, before } = view;
  return (
    <Shell frame={frame} path="/history" title="History">
      {intactAt && (
        <p className="text-soft">Linkdesk verifies this audit log every day. It was intact at {moment(intactAt)}.</p>
      )}
      <OverviewCard />
      <HistoryFilters query={query} staff={staff} />
      {problem ? (
        <ProblemAlert problem={problem} />
      ) : (
        <HistoryTable events={events} uses={uses} projectNames={projectNames} />
      )}
      <Pager path="/history" query={query} before={before} />
    </Shell>
  );
}
