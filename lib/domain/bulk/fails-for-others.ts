import { isOutage } from "@/lib/domain/result/failures";
import type { Problem } from "@/lib/domain/result/result";

/** A trigger or hook may fail for every email of one domain, and in a sorted list those rows are next to each other. */
const MANY_ROWS = 20;

interface Tried {
  /** A failure that may be caused by this row alone. */
  suspect?: Problem;
  worked: boolean;
}

/**
 * Whether several failures that each seemed to concern one row together show that the service is failing. `tried` is
 * oldest first.
 */
export function failsForOthers(tried: Tried[]): Problem | undefined {
  const sinceLastSuccess = tried.slice(tried.findLastIndex(({ worked }) => worked) + 1);
  const suspects = sinceLastSuccess.flatMap(({ suspect }) => suspect ?? []);
  const [, secondOutage] = suspects.filter(isOutage);
  if (secondOutage) return secondOutage;
  const last = suspects.at(-1);
  if (!last || suspects.length < MANY_ROWS) return undefined;
  return { ...last, message: `The last ${suspects.length} rows all failed. ${last.message}` };
}
