import * as z from "zod/mini";
import { type Revoked, revokeMany } from "@/lib/links/revoke-many";
import type { Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import { openRun, runSchema } from "./open-run";

export const revokeRunSchema = z.extend(runSchema, { before: z.optional(z.int()) });

export async function revokeRun(
  actor: Actor,
  { run, before }: z.infer<typeof revokeRunSchema>,
): Promise<Result<Revoked>> {
  const opened = await openRun(actor, run);
  if (!opened.ok) return opened;
  const step = await revokeMany(actor, [opened.value.project], { run_id: run }, "The whole run was revoked", before);
  if (step.ok && step.value.before !== null) return step;
  const { db } = runtime();
  const revoked = db.selectFrom("links").select("id").where("run_id", "=", run).where("revoked_at", "is not", null);
  await db
    .updateTable("run_rows")
    .set({ state: "revoked", cause: null })
    .where("run_id", "=", run)
    .where("state", "in", ["made", "sent"])
    .where("link_id", "in", revoked)
    .execute();
  return step;
}
