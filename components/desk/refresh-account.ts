import type { QueryClient, QueryFilters } from "@tanstack/react-query";
import { isAboutAccount } from "@/components/data/account-reads";

const ABOUT_ACCOUNT: QueryFilters = { predicate: ({ queryKey }) => isAboutAccount(queryKey) };

/** A hidden tab paints nothing, so there is nothing to wait for. */
function nextPaint(): Promise<void> {
  return new Promise((resolve) => (document.hidden ? resolve() : requestAnimationFrame(() => setTimeout(resolve))));
}

/**
 * Reads the account again after an attempt to make a link. If one was made, the requests wait until it is on screen,
 * because starting them first would delay it.
 */
export async function refreshAccount(queries: QueryClient, linkWasMade: boolean): Promise<void> {
  // A read that began before the link was made would otherwise count as up to date.
  await queries.cancelQueries(ABOUT_ACCOUNT);
  await queries.invalidateQueries({ ...ABOUT_ACCOUNT, refetchType: "none" });
  if (linkWasMade) await nextPaint();
  await queries.refetchQueries({ ...ABOUT_ACCOUNT, type: "active", stale: true }, { cancelRefetch: false });
}
