import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { isAboutAccount } from "@/components/data/account-reads";
import type { LinkState } from "@/lib/domain/status/reading";

/** A link's state changes because its account did, so the card beside it must be read again. */
export function useAccountRefresh(state: LinkState): void {
  const queries = useQueryClient();
  const seen = useRef(state);
  useEffect(() => {
    if (seen.current === state) return;
    seen.current = state;
    void queries.invalidateQueries({ predicate: ({ queryKey }) => isAboutAccount(queryKey) });
  }, [state, queries]);
}
