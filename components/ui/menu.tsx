"use client";

import { ChevronDown } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";

export const MENU_ITEM =
  "hover:bg-well flex w-full items-center justify-between gap-3 rounded-md px-2.5 py-1.5 text-left aria-[current]:font-semibold";

export function Menu({
  summary,
  right,
  children,
}: {
  summary: ReactNode;
  right?: boolean;
  children: ReactNode;
}): ReactNode {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    function close(event: Event): void {
      const details = menu.current;
      if (!details?.open) return;
      const escape = event instanceof KeyboardEvent && event.key === "Escape";
      if (escape || !details.contains(event.target as Node)) details.open = false;
      if (escape) details.querySelector("summary")?.focus();
    }
    const stop = new AbortController();
    for (const name of ["click", "keydown", "focusin"]) document.addEventListener(name, close, { signal: stop.signal });
    return () => stop.abort();
  }, []);
  return (
    <details ref={menu} className="relative min-w-0">
      <summary className="hover:bg-well flex min-h-8 list-none items-center gap-1.5 rounded-md px-2 [&::-webkit-details-marker]:hidden">
        {summary}
        <ChevronDown className="text-soft" />
      </summary>
      <div
        className={`bg-card absolute top-full z-10 mt-1 w-60 rounded-lg border p-1 shadow-lg ${right ? "right-0" : "left-0"}`}
      >
        {children}
      </div>
    </details>
  );
}
