import { useQuery, useQueryClient } from "@tanstack/react-query";
import { read } from "@/components/data/read";
import { type Approval, isOpen } from "@/lib/domain/approval/approval";

const OWN = read("/api/approvals/own", {});
const POLL_MS = 2000;

export interface OwnApprovals {
  /** Newest first. */
  all: Approval[];
  /** Shows a request that was just made, without waiting for the next read. */
  add: (approval: Approval) => void;
  refresh: () => void;
}

/** Polls only while a request is open, and keeps polling in a background tab. */
export function useOwnApprovals(enabled = true): OwnApprovals {
  const queries = useQueryClient();
  const { data = [] } = useQuery({
    ...OWN,
    // Also read once this tab has made a request, because the policy may have changed since the page loaded.
    enabled: ({ state }) => enabled || state.data !== undefined,
    staleTime: 0,
    refetchInterval: ({ state }) =>
      state.data?.some((each) => isOpen(each) || each.state === "in_use") ? POLL_MS : false,
    refetchIntervalInBackground: true,
  });
  const refresh = (): void => void queries.cancelQueries(OWN).then(() => queries.invalidateQueries(OWN));
  return {
    all: data,
    refresh,
    add(approval) {
      queries.setQueryData(OWN.queryKey, [approval, ...data.filter(({ id }) => id !== approval.id)]);
      refresh();
    },
  };
}
