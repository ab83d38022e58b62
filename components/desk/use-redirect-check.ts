import { useQuery } from "@tanstack/react-query";
import { redirectRead } from "@/components/data/account-reads";
import { useSettled } from "@/components/data/use-settled";
import { isPath, parseRedirect, redirectToProbe } from "@/lib/domain/link/redirect";
import type { CheckedRedirect } from "@/lib/domain/link/server";

export interface RedirectCheck {
  typed: string;
  /** The redirect once typing has paused, if it is a valid one. */
  settled: string | null;
  /** Null when GoTrue does not say. */
  landing: CheckedRedirect | null | undefined;
}

/** Waits longer after typing than a search does, because GoTrue rate-limits this check. */
export function useRedirectCheck(project: string, typed: string): RedirectCheck {
  const paused = useSettled(typed.trim(), 600);
  const settled = paused !== null && parseRedirect(paused).ok ? paused : null;
  const query = useQuery({
    // A path is sent as it is, because only the server knows the app's URL.
    ...redirectRead(project, settled && isPath(settled) ? settled : redirectToProbe(settled ?? "")),
    enabled: settled !== null,
    staleTime: 30_000,
  });
  const landing = settled === null ? undefined : query.isError ? null : query.data;
  return { typed, settled, landing };
}
