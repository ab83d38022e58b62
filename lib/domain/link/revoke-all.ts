import { fail, ok, type Result } from "@/lib/domain/result/result";
import { counted } from "@/lib/domain/text/time";

/** Repeats a step of `revokeMany` until nothing is left, from a browser or a terminal. */
export async function revokeAll(
  step: (before: number | undefined) => Promise<Result<Revoked>>,
  onProgress?: (sofar: Revoked) => void,
): Promise<Result<Revoked>> {
  let total: Revoked = { revoked: 0, failed: [], before: null };
  do {
    const done = await step(total.before ?? undefined);
    if (!done.ok) {
      if (total.failed.length === 0) return done;
      return fail({ ...done.problem, message: `${done.problem.message} Before that: ${revokedInWords(total)}` });
    }
    const causes = [...new Set([...(total.causes ?? []), ...(done.value.causes ?? [])])];
    total = {
      revoked: total.revoked + done.value.revoked,
      failed: [...total.failed, ...done.value.failed],
      ...(causes.length > 0 && { causes }),
      before: done.value.before,
    };
    onProgress?.(total);
  } while (total.before !== null);
  return ok(total);
}

/** Names at most `most` of the links that may still work. */
export function revokedInWords({ revoked, failed, causes = [] }: Revoked, most = 50): string {
  const done = `Revoked ${counted(revoked, "link")}.`;
  if (failed.length === 0) return done;
  const which = failed.slice(0, most).join(", ") + (failed.length > most ? ` and ${failed.length - most} more` : "");
  const rest = `${counted(failed.length, "link")} could not be revoked and may still work: ${which}.`;
  return [done, rest, ...causes.slice(0, 3)].join(" ");
}

export interface Revoked {
  revoked: number;
  /** The emails whose link may still work. */
  failed: string[];
  /** Why, and what to do about it. */
  causes?: string[];
  /** The cursor for the next step, or null when no links are left. */
  before: number | null;
}
