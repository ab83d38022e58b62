import * as z from "zod/mini";
import type { RunRow } from "@/lib/adapters/store/schema/tables";
import { type Halt, type RowOutcome, ROWS_PER_CHUNK } from "@/lib/domain/bulk/run";
import { isOutage } from "@/lib/domain/result/failures";
import { ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Adapters, Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { haltOf } from "./halt-run";
import { openRun, positionField, runSchema } from "./open-run";
import { RowAttempt } from "./row-attempt";
import { type RowResult, runRow, spared } from "./run-row";
import { workThrough } from "./work-through";

export const chunkSchema = z.extend(runSchema, {
  rows: z
    .array(z.object({ position: positionField, metadata: z.optional(z.string()) }))
    .check(z.minLength(1), z.maxLength(ROWS_PER_CHUNK)),
});

export interface Chunk {
  /** Rows that were not reached are left out, and stay waiting. */
  rows: RowOutcome[];
  pause: Problem | null;
  halt: Halt | null;
}

type Worked = RowResult & { rowAttempt: RowAttempt };

/** Stored with a row and compared on its next attempt, so changing these words needs a migration. */
/** Stored with a row and compared when the run continues, so changing these words needs a migration. */
const SPARED = "The run paused at this row, which is tried again when it goes on.";

/** The stored row has the last word. A link is shown only if nobody has reopened its row or revoked its run. */
function asStored(outcome: RowOutcome, stored: RowOutcome | undefined, halt: Halt | null): RowOutcome {
  if (!stored) return outcome;
  const stands = outcome.link && halt?.as !== "revoked" && stored.attempt === outcome.attempt;
  return stands ? { ...outcome, state: stored.state } : stored;
}

/** If this fails, the rows stay as their intent left them, which errs on the safe side. */
async function saveOutcomes(adapters: Adapters, run: string, results: Worked[]): Promise<Omit<Chunk, "pause">> {
  const { auditLog, logFault } = adapters;
  const outcomes = results.map(({ outcome }) => outcome);
  const write = auditLog.write(async (trx) => {
    for (const { outcome, rowAttempt, unsaved } of results) if (unsaved) await rowAttempt.save(trx, outcome);
    const halt = await haltOf(trx, run);
    const rows = await trx
      .selectFrom("run_rows")
      .select(["position", "state", "attempt", "cause"])
      .where("run_id", "=", run)
      .where("position", "in", [-1, ...outcomes.map(({ position }) => position)])
      .execute();
    const stored = new Map(rows.map(({ cause, ...row }) => [row.position, { ...row, note: cause ?? "" }]));
    return { rows: outcomes.map((outcome) => asStored(outcome, stored.get(outcome.position), halt)), halt };
  });
  return write.catch((error: unknown) => {
    logFault(error);
    return { rows: outcomes, halt: null };
  });
}

/** Most invitations are for new emails, and the database connection can say so for a whole chunk at once. */
async function knowingAboutRows(project: Project, { type }: RunRow, rows: { email: string }[]): Promise<Project> {
  if (type !== "invite") return project;
  return { ...project, directory: await project.directory.knowingAbout(rows.map(({ email }) => email)) };
}

/** The browser drives a run one chunk at a time, and is the only place where its links are ever held. */
export async function runChunk(context: Context, input: z.infer<typeof chunkSchema>): Promise<Result<Chunk>> {
  const opened = await openRun(context, input.run);
  if (!opened.ok) return opened;
  const { run } = opened.value;
  const metadata = new Map(input.rows.map((row) => [row.position, row.metadata ?? ""]));
  const rows = await context.db
    .selectFrom("run_rows")
    .selectAll()
    .where("run_id", "=", run.id)
    .where("position", "in", [...metadata.keys()])
    .orderBy("position")
    .execute();
  const project = await knowingAboutRows(opened.value.project, run, rows);

  const waiting = run.halted ? [] : rows.filter(({ state }) => state === "waiting");
  const { results, pause } = await workThrough(context, waiting, async ({ position, email, attempt }) => {
    const rowAttempt = new RowAttempt(run, { position, attempt });
    const row = { position, email, metadata: metadata.get(position) ?? "" };
    const result = await runRow(context, project, run, row, rowAttempt);
    const worked = !result.suspect && Boolean(result.outcome.link);
    return { ...result, outcome: { ...result.outcome, attempt }, rowAttempt, worked, halted: rowAttempt.halt !== null };
  });
  const doneBefore = rows
    .filter(({ state }) => state !== "waiting")
    .map(({ position, state, attempt, cause }) => ({
      outcome: { position, state, attempt, note: cause ?? "" },
      unsaved: false,
      rowAttempt: new RowAttempt(run, { position, attempt }),
    }));
  // A row that failed in an outage waits to be tried again. Only once, or a row that always fails would block the run.
  const fresh = new Set(rows.filter(({ cause }) => cause !== SPARED).map(({ position }) => position));
  const settled = results.map((result) =>
    pause && result.suspect && isOutage(result.suspect) && fresh.has(result.outcome.position)
      ? { ...spared(result, SPARED), rowAttempt: result.rowAttempt }
      : result,
  );
  return ok({ ...(await saveOutcomes(context, run.id, [...doneBefore, ...settled])), pause });
}
