import * as z from "zod/mini";
import { ok, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import { MAX_ROWS } from "./list";
import { openRun, positionField, runSchema } from "./open-run";

export const reopenSchema = z.extend(runSchema, {
  positions: z.array(positionField).check(z.minLength(1), z.maxLength(MAX_ROWS)),
});

/** The only way in which a row is made a second time: an admin asks for it, on record. */
export async function reopenRows(
  actor: Actor,
  { run, positions }: z.infer<typeof reopenSchema>,
): Promise<Result<null>> {
  const opened = await openRun(actor, run);
  if (!opened.ok) return opened;
  await runtime().trail.write(async (trx, append) => {
    await trx
      .updateTable("run_rows")
      .set({ state: "waiting", cause: null })
      .where("run_id", "=", run)
      .where("position", "in", positions)
      .execute();
    append({
      by: actor,
      action: "bulk.reopen",
      outcome: "ok",
      project: opened.value.project.id,
      detail: { run, rows: positions.length },
    });
  });
  return ok(null);
}
