import type { ReactNode } from "react";

export function Logo({ compact }: { compact?: boolean }): ReactNode {
  return (
    <span className="flex items-center gap-2 text-base font-semibold tracking-tight">
      <img src="/icon.svg" alt="" width={24} height={24} />
      <span className={compact ? "max-sm:sr-only" : ""}>Linkdesk</span>
    </span>
  );
}
