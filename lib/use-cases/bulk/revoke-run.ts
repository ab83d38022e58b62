import * as z from "zod/mini";
import { MAILED, MAY_BE_MAILED } from "@/lib/domain/bulk/run";
import type { Revoked } from "@/lib/domain/link/revoke-all";
import type { Result } from "@/lib/domain/result/result";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { endLink } from "@/lib/use-cases/links/track/end-link";
import { revokeMany } from "@/lib/use-cases/links/track/revoke-many";
import { trackLink } from "@/lib/use-cases/links/track/track-links";
import type { Project } from "@/lib/use-cases/projects/project";
import { haltRun } from "./halt-run";
import { openRun, runSchema } from "./open-run";

export const revokeRunSchema = z.extend(runSchema, { before: z.optional(z.int()) });

const REASON = "The whole run was revoked";

/** A revoked row still tells whether it was mailed. */
function markRevoked(adapters: Adapters, run: string): Promise<void> {
  return adapters.auditLog.write(async (trx) => {
    const revoked = trx.selectFrom("links").select("id").where("run_id", "=", run).where("revoked_at", "is not", null);
    const rows = trx
      .updateTable("run_rows")
      .set({ state: "revoked", claimed_at: null })
      .where("run_id", "=", run)
      .where("link_id", "in", revoked);
    await rows.where("state", "=", "made").set({ cause: null }).execute();
    await rows.where("state", "=", "sent").set({ cause: MAILED }).execute();
    await rows.where("state", "=", "unknown").where("cause", "=", MAY_BE_MAILED).execute();
  });
}

/** Stops the run first, so that it generates no further link while the earlier ones are being revoked. */
export async function revokeRun(
  context: Context,
  { run, before }: z.infer<typeof revokeRunSchema>,
): Promise<Result<Revoked>> {
  const opened = await openRun(context, run);
  if (!opened.ok) return opened;
  const halt = await haltRun(context, { run, as: "revoked" });
  if (!halt.ok) return halt;
  const step = await revokeMany(context, [opened.value.project], (link) => link("run_id", "=", run), REASON, before);
  if (!step.ok || step.value.before === null) await markRevoked(context, run);
  return step;
}

/** Revokes a link that was in flight when its run was revoked. */
export async function revokeLatecomer(context: Context, project: Project, run: string, linkId: number): Promise<void> {
  await endLink(context, project, await trackLink(context, project, linkId), REASON);
  await markRevoked(context, run);
}
