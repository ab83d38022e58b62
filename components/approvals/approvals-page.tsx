"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { problemOf, read } from "@/components/data/read";
import { Card, Empty } from "@/components/ui/card";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import { type Approval, isOpen } from "@/lib/domain/approval/approval";
import type { ProjectLabel } from "@/lib/domain/views/project";
import { ApprovalRow } from "./approval-row";

export function ApprovalsPage({ me, projects }: { me: string; projects: ProjectLabel[] }): ReactNode {
  const queries = useQueryClient();
  const list = useQuery({ ...read("/api/approvals", {}), refetchInterval: 3000 });
  // A request keeps its position once shown, so that a different request's Approve button never moves under the
  // pointer.
  const [placed, setPlaced] = useState<Approval[]>([]);
  const all = list.data ?? [];
  const fresh = all.filter((each) => isOpen(each) && !placed.some(({ id }) => id === each.id));
  if (fresh.length > 0) setPlaced([...placed, ...fresh]);

  const groups = {
    Requests: placed.flatMap(({ id }) => all.find((each) => each.id === id) ?? []),
    Earlier: all.filter((each) => !isOpen(each) && !placed.some(({ id }) => id === each.id)),
  };
  return (
    <>
      <ProblemAlert problem={problemOf(list.error)} />
      {list.isLoading && <Loading>Loading requests…</Loading>}
      {list.data && groups.Requests.length === 0 && (
        <Empty>No requests are waiting. When staff ask for approval, their requests appear here.</Empty>
      )}
      {Object.entries(groups).map(
        ([title, approvals]) =>
          approvals.length > 0 && (
            <Card key={title} title={title} quiet={title === "Requests"}>
              <div role="table" aria-label={title} className="divide-y">
                {approvals.map((approval) => (
                  <ApprovalRow
                    key={approval.id}
                    approval={approval}
                    project={projects.find(({ id }) => id === approval.project)}
                    own={approval.asker === me}
                    onChange={() => void queries.invalidateQueries()}
                  />
                ))}
              </div>
            </Card>
          ),
      )}
    </>
  );
}
