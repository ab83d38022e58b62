import type { ReactNode } from "react";

/** Stacks its children with even gaps and never grows wider than its place. */
export const STACK = "grid grid-cols-1 content-start gap-4";

interface Props {
  /** Names the region; shown as a heading unless `quiet`. */
  title: string;
  quiet?: boolean;
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, quiet, aside, children }: Props): ReactNode {
  return (
    <section
      aria-label={quiet ? title : undefined}
      className={`bg-card rounded-xl border p-4 shadow-xs sm:p-5 ${STACK}`}
    >
      {!quiet && (
        <div className="flex flex-wrap items-center justify-between gap-2">
          <h2 className="text-base font-semibold">{title}</h2>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}

export function Row({ children }: { children: ReactNode }): ReactNode {
  return <div className="flex flex-wrap items-center gap-2">{children}</div>;
}
