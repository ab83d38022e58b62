import type { Selectable } from "kysely";
import * as z from "zod/mini";
import type { Tables } from "@/lib/adapters/store/schema/tables";
import { ROW_STATES } from "@/lib/domain/bulk/run";
import { MAX_ROWS } from "@/lib/domain/lists/table/list";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { counted, MINUTE } from "@/lib/domain/text/time";
import type { Context } from "@/lib/use-cases/context";
import { halted, haltOf } from "./halt-run";
import { openRun, positionField, runSchema } from "./open-run";

const seenSchema = z.object({ position: positionField, state: z.enum(ROW_STATES), attempt: z.int() });

export const reopenSchema = z.extend(runSchema, {
  positions: z.array(positionField).check(z.minLength(1), z.maxLength(MAX_ROWS)),
  /** The rows as the admin saw them. */
  seen: z.optional(z.array(seenSchema).check(z.maxLength(MAX_ROWS))),
});

export interface Reopened {
  positions: number[];
  /** Why the other rows were left as they are. */
  left: Problem | null;
}

type Row = Pick<Selectable<Tables["run_rows"]>, "state" | "attempt" | "claimed_at">;

/** Longer than GoTrue and the mail server may take, so an older claim belongs to an instance that crashed. */
const IN_FLIGHT_MINUTES = 2;

const inFlight = ({ claimed_at }: Row): boolean =>
  claimed_at !== null && claimed_at > Date.now() - IN_FLIGHT_MINUTES * MINUTE;

function isAsSeen({ state, attempt }: Row, seen: z.infer<typeof seenSchema> | undefined, mail: boolean): boolean {
  if (state !== "stopped" && state !== "made" && state !== "unknown") return false;
  if (seen) return seen.state === state && seen.attempt === attempt;
  // Someone else's retry may have been mailed, which a caller that does not say what it saw cannot know.
  return !(mail && state === "unknown" && attempt > 0);
}

function leftAlone(changed: number, busy: number): Problem {
  const sentences = [
    changed > 0 &&
      `Linkdesk did not retry ${counted(changed, "row")} that changed after you loaded the run. Check the run, then try again.`,
    busy > 0 &&
      `Linkdesk did not retry ${counted(busy, "row")} that may still be in progress. Check again in ${IN_FLIGHT_MINUTES} minutes.`,
  ];
  return { code: "rows_changed", message: sentences.filter(Boolean).join(" ") };
}

/** A row whose link was given out gets a second link only here, when an admin asks. The request is logged. */
export async function reopenRows(
  context: Context,
  { run, positions, seen = [] }: z.infer<typeof reopenSchema>,
): Promise<Result<Reopened>> {
  const opened = await openRun(context, run);
  if (!opened.ok) return opened;
  const project = opened.value.project.id;
  const mail = opened.value.run.mail === 1;
  const seenAt = new Map(seen.map((row) => [row.position, row]));
  return context.auditLog.write(async (trx, append): Promise<Result<Reopened>> => {
    const halt = await haltOf(trx, run);
    if (halt) return fail(halted(halt));
    const rows = await trx
      .selectFrom("run_rows")
      .select(["position", "state", "attempt", "claimed_at"])
      .where("run_id", "=", run)
      .where("position", "in", positions)
      .orderBy("position")
      .execute();
    const free = rows
      .filter((row) => !inFlight(row) && isAsSeen(row, seenAt.get(row.position), mail))
      .map(({ position }) => position);
    const others = new Set(positions).size - free.length;
    const busy = rows.filter(inFlight).length;
    const left = leftAlone(others - busy, busy);
    if (free.length === 0) return fail(left);
    await trx
      .updateTable("run_rows")
      .set((eb) => ({ state: "waiting", cause: null, claimed_at: null, attempt: eb("attempt", "+", 1) }))
      .where("run_id", "=", run)
      .where("position", "in", free)
      .execute();
    append({ by: context.actor, action: "bulk.reopen", outcome: "ok", project, detail: { run, rows: free.length } });
    return ok({ positions: free, left: others > 0 ? left : null });
  });
}
