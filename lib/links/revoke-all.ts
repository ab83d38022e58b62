import { ok, type Result } from "@/lib/result";
import { counted } from "@/lib/text/time";
import type { Revoked } from "./revoke-many";

/** Repeats a step of `revokeMany` until nothing is left, from a browser or a terminal. */
export async function revokeAll(
  step: (before: number | undefined) => Promise<Result<Revoked>>,
  onProgress?: (sofar: Revoked) => void,
): Promise<Result<Revoked>> {
  let total: Revoked = { revoked: 0, failed: [], before: null };
  do {
    const done = await step(total.before ?? undefined);
    if (!done.ok) return done;
    total = {
      revoked: total.revoked + done.value.revoked,
      failed: [...total.failed, ...done.value.failed],
      before: done.value.before,
    };
    onProgress?.(total);
  } while (total.before !== null);
  return ok(total);
}

export function revokedInWords({ revoked, failed }: Revoked): string {
  const rest =
    failed.length === 0
      ? ""
      : ` ${counted(failed.length, "link")} could not be revoked and may still work: ${failed.slice(0, 10).join(", ")}.`;
  return `Revoked ${counted(revoked, "link")}.${rest}`;
}
