"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";

/** On the server, `Infinity` means no timer. A timer there would keep each rendered page in memory until it fired. */
const KEEP_UNUSED_MS = typeof window === "undefined" ? Infinity : 30_000;

export function Queries({ children }: { children: ReactNode }): ReactNode {
  // Never retry, because each search scans a table. Ignore the offline state, because Linkdesk may run on localhost.
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: { queries: { retry: false, staleTime: 5000, gcTime: KEEP_UNUSED_MS, networkMode: "always" } },
      }),
  );
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
