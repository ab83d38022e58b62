import type { ReactNode, Ref } from "react";

/** Stacks its children with even gaps, and never grows wider than its parent. */
export const STACK = "grid grid-cols-1 content-start gap-4";

interface Props {
  /** The region's accessible name. It is also shown as a heading, unless `quiet` is set. */
  title: string;
  quiet?: boolean;
  dense?: boolean;
  ref?: Ref<HTMLElement>;
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, quiet, dense, ref, aside, children }: Props): ReactNode {
  return (
    <section
      ref={ref}
      aria-label={quiet ? title : undefined}
      className={`bg-card grid scroll-mt-4 grid-cols-1 content-start rounded-xl border px-4 shadow-xs sm:px-5 ${dense ? "gap-3 py-3.5" : "gap-4 py-4 sm:py-5"}`}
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

/** Shown in place of a list that is empty. */
export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="text-soft border-edge rounded-xl border border-dashed p-5 wrap-anywhere">{children}</p>;
}
