import { type QueryClient, type QueryFilters, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { isAboutAccount } from "@/components/data/account-reads";

const ABOUT_ACCOUNT: QueryFilters = { predicate: ({ queryKey }) => isAboutAccount(queryKey) };

async function markOutdated(queries: QueryClient): Promise<void> {
  // A read that began before the link was generated would otherwise count as up to date.
  await queries.cancelQueries(ABOUT_ACCOUNT);
  await queries.invalidateQueries({ ...ABOUT_ACCOUNT, refetchType: "none" });
}

function readAgain(queries: QueryClient): Promise<void> {
  return queries.refetchQueries({ ...ABOUT_ACCOUNT, type: "active", stale: true }, { cancelRefetch: false });
}

/** A hidden tab paints nothing, so there is nothing to wait for. */
function nextPaint(): Promise<void> {
  return new Promise((resolve) => (document.hidden ? resolve() : requestAnimationFrame(() => setTimeout(resolve))));
}

/**
 * Reads the account again after an attempt to generate a link. If one was generated, the requests wait until React has
 * rendered it and the browser has painted it, because starting them first would delay the link.
 */
export function useRefreshAfterLink(): (linkWasMade: boolean) => Promise<void> {
  const queries = useQueryClient();
  const [linksMade, setLinksMade] = useState(0);
  useEffect(() => {
    if (linksMade > 0) void nextPaint().then(() => readAgain(queries));
  }, [linksMade, queries]);

  return async (linkWasMade) => {
    await markOutdated(queries);
    if (linkWasMade) setLinksMade((count) => count + 1);
    else await readAgain(queries);
  };
}
