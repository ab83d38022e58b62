import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { problemOf, read } from "@/components/data/read";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import type { Run, RunLine } from "@/lib/domain/bulk/run";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { moment } from "@/lib/domain/text/time";
import { readRun } from "./read-run";
import { Counts } from "./run-progress";

export function EarlierRuns({
  project,
  onOpen,
}: {
  project: string;
  onOpen: (opened: { run: Run; lines: RunLine[] }) => void;
}): ReactNode {
  const runs = useQuery({ ...read("/api/bulk/runs", { project }), staleTime: 0 });
  const [error, setError] = useState<unknown>();
  const open = (run: Run): void =>
    void readRun(run.id).then(({ lines, halt }) => onOpen({ run: { ...run, halt }, lines }), setError);
  return (
    <Card title="Earlier runs">
      <ProblemAlert problem={problemOf(error ?? runs.error)} />
      {runs.isLoading && <Loading>Loading earlier runs…</Loading>}
      {runs.data?.length === 0 && (
        <p className="text-soft">No runs yet. After you start a run, you can continue or revoke it here.</p>
      )}
      <ul className="divide-y empty:hidden">
        {runs.data?.map((run) => (
          <li key={run.id} className="flex items-center gap-3 py-2.5 first:pt-0 last:pb-0">
            <div className="grid min-w-0 flex-1 grid-cols-1 gap-1 wrap-anywhere">
              <p className="font-medium">{[TYPE_LABELS[run.type], run.reason].filter(Boolean).join(" · ")}</p>
              <p className="text-soft text-xs">
                {moment(run.createdAt)} · {run.staff}
                {run.halt && (run.counts.waiting > 0 || run.halt.as === "revoked") && ` · ${run.halt.as}`}
              </p>
              <Counts counts={run.counts} />
            </div>
            <Button small onClick={() => open(run)}>
              Open
            </Button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
