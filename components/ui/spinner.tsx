import type { ReactNode } from "react";
import { useSettled } from "@/components/data/use-settled";

/** Shows only once a wait is long enough to notice. */
export function Spinner(): ReactNode {
  return (
    useSettled("waiting", 200) && (
      <span aria-hidden className="size-3.5 animate-spin rounded-full border-2 border-current border-t-transparent" />
    )
  );
}
