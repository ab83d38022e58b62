"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { read } from "@/components/data/read";

export function WaitingCount({ start }: { start: number }): ReactNode {
  const { data } = useQuery({
    ...read("/api/approvals/count", {}),
    initialData: start,
    refetchInterval: 10_000,
  });
  if (data === 0) return null;
  return (
    <span className="bg-accent text-on-accent ml-1.5 inline-block min-w-4.5 rounded-full px-1 text-center text-xs leading-4.5">
      {data}
      <span className="sr-only"> waiting</span>
    </span>
  );
}
