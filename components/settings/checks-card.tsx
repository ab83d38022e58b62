import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { problemOf } from "@/components/data/read";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import type { Check } from "@/lib/domain/policy/check";

const STATES = { ok: ["good", "OK"], warning: ["warn", "Warning"], failed: ["bad", "Failed"] } as const;

export function ChecksCard({ checks }: { checks: UseQueryResult<Check[]> }): ReactNode {
  const again = (
    <Button small aria-disabled={checks.isFetching} onClick={() => void checks.refetch()}>
      Check again
    </Button>
  );
  return (
    <Card title="Checks" aside={again}>
      <ProblemAlert problem={problemOf(checks.error)} />
      {checks.isLoading && <Loading>Checking…</Loading>}
      <ul className="grid grid-cols-1 gap-2 empty:hidden" aria-live="polite">
        {checks.data?.map(({ name, state, text }) => (
          <li key={text} className="grid grid-cols-1 items-baseline gap-x-2 sm:grid-cols-[4.25rem_minmax(0,1fr)]">
            <span>
              <Badge tone={STATES[state][0]}>{STATES[state][1]}</Badge>
            </span>
            <p className="wrap-anywhere">
              <span className="mr-1 font-medium">{name}</span> <span className="text-soft">{text}</span>
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
