import { moment, spanInWords } from "@/lib/domain/text/time";

/**
 * What was seen of a link's use. It is stored, because GoTrue's evidence disappears with the next link, password or
 * sign-out.
 */
export interface Use {
  at: number;
  /** False if the link was used at `at` or earlier, and the exact time is unknown. */
  exact: boolean;
  /** Null unless the link's session could be distinguished from all others. */
  by: string | null;
  /** `by` is whoever last renewed the session. */
  renewed: boolean;
  machine: boolean;
}

export function describeUse({ at, exact, by, renewed }: Use, madeAt: number): string {
  if (!exact) return `Used at or before ${moment(at)}.`;
  const seconds = Math.max(1, Math.round((at - madeAt) / 1000));
  const after = seconds < 60 ? `${seconds} second${seconds === 1 ? "" : "s"}` : spanInWords(at - madeAt);
  const when = `Used ${after} after it was generated (${moment(at)})`;
  if (!by) return `${when}.`;
  return renewed ? `${when}. Its session was last used by ${by}.` : `${when}, by ${by}.`;
}
