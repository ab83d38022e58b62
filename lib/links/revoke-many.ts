import pMap from "p-map";
import type { Doer } from "@/lib/audit/event";
import { isOutage } from "@/lib/gotrue/failure";
import type { Project } from "@/lib/projects/project";
import { fail, ok, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import { endLink } from "./end-link";
import { trackLinks } from "./track-links";

export interface Revoked {
  revoked: number;
  /** The addresses whose link may still work. */
  failed: string[];
  /** Where to go on, or null when none is left. */
  before: number | null;
}

const STEP = 50;

/** One step of revoking all the links of a staff member or a run. The caller repeats it, so no request runs long. */
export async function revokeMany(
  by: Doer,
  projects: Project[],
  of: { staff: string } | { run_id: string },
  reason: string,
  before?: number,
): Promise<Result<Revoked>> {
  const rows = await runtime()
    .db.selectFrom("links")
    .selectAll()
    .where(({ and }) => and(of))
    .where("id", "<", before ?? Number.MAX_SAFE_INTEGER)
    .where("revoked_at", "is", null)
    .orderBy("id", "desc")
    .limit(STEP)
    .execute();

  const done: Revoked = { revoked: 0, failed: [], before: rows[STEP - 1]?.id ?? null };
  for (const project of projects) {
    const tracked = await trackLinks(
      project,
      rows.filter((row) => row.project === project.id),
    );
    const outage = tracked.find(({ problem }) => problem && isOutage(problem))?.problem;
    if (outage) return fail({ ...outage, message: `Some links may still work. ${outage.message}` });
    // An old link that is long dead is not worth the customer's next "forgot password", which a revoke holds up.
    const live = tracked.filter(({ status }) => status.usable);
    await pMap(
      live,
      async (each) => {
        const ended = await endLink(by, project, each, reason);
        if (!ended.ok) done.failed.push(each.link.email);
        else if (ended.value.state === "revoked") done.revoked++;
      },
      { concurrency: 8 },
    );
  }
  return ok(done);
}
