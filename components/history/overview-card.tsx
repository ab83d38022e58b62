"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { problemOf, read } from "@/components/data/read";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import { causeInWords } from "@/lib/domain/audit-log/causes";
import { counted } from "@/lib/domain/text/time";
import type { Overview, Ranked } from "@/lib/domain/views/overview";
import { DayChart, dayInWords } from "./day-chart";

function Ranking({ title, entries }: { title: string; entries: Ranked[] }): ReactNode {
  return (
    <div className="grid grid-cols-1 content-start gap-1">
      <h3 className="font-medium">{title}</h3>
      {entries.length === 0 && <p className="text-soft">None.</p>}
      <ol aria-label={title} className="grid grid-cols-1 gap-1 empty:hidden">
        {entries.map(({ name, total }) => (
          <li key={name} className="flex justify-between gap-3">
            <span className="text-soft wrap-anywhere">{name}</span>{" "}
            <span className="tabular-nums">{total.toLocaleString("en")}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

function Figures({ days, makers, stops }: Overview): ReactNode {
  const total = (kind: "links" | "stops"): number => days.reduce((sum, day) => sum + day[kind], 0);
  const busy = days.filter((day) => day.links + day.stops > 0);
  if (busy.length === 0) return <p className="text-soft">No links were generated or stopped in the last 30 days.</p>;
  return (
    <div className="grid grid-cols-1 gap-x-8 gap-y-4 sm:grid-cols-2 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)_minmax(0,2fr)]">
      <div className="grid grid-cols-1 content-start gap-1 sm:max-lg:col-span-2">
        <div className="flex flex-wrap items-center gap-x-3">
          <h2 className="mr-auto font-medium">Last 30 days</h2>
          <p className="before:bg-accent flex items-center gap-1.5 before:size-2 before:rounded-xs">
            {counted(total("links"), "link")}
          </p>
          <p className="before:bg-stop flex items-center gap-1.5 before:size-2 before:rounded-xs">
            {counted(total("stops"), "stop")}
          </p>
        </div>
        <DayChart days={days} />
        <Disclosure title="Figures by day (UTC)">
          <ul className="text-soft gap-x-6 sm:columns-2">
            {busy.map((day) => (
              <li key={day.date}>{dayInWords(day)}</li>
            ))}
          </ul>
        </Disclosure>
      </div>
      <Ranking title="Most links generated" entries={makers} />
      <Ranking
        title="Most common stops"
        entries={stops.map(({ name, total }) => ({ name: causeInWords(name), total }))}
      />
    </div>
  );
}

/**
 * Loads separately from the list, and reserves its final size so that the list does not jump. On a phone the list comes
 * first.
 */
export function OverviewCard(): ReactNode {
  const overview = useQuery(read("/api/history/overview", {}));
  return (
    <div className="max-md:order-last">
      <Card title="Overview" quiet dense>
        {overview.isPending && (
          <div className="grid h-34 place-content-center">
            <Loading>Loading the last 30 days…</Loading>
          </div>
        )}
        <ProblemAlert problem={problemOf(overview.error)} />
        {overview.data && <Figures {...overview.data} />}
      </Card>
    </div>
  );
}
