import type { RunRow } from "@/lib/adapters/store/schema/tables";
import { countRows, type Halt, type RowCounts, type Run, type RunLine } from "@/lib/domain/bulk/run";
import { ok, type Result } from "@/lib/domain/result/result";
import type { Context } from "@/lib/use-cases/context";
import { openProject } from "@/lib/use-cases/projects/project";
import { haltOf } from "./halt-run";
import { openRun } from "./open-run";

const RECENT = 20;

export function toRun({ id, type, reason, staff, created_at, mail, metadata }: RunRow, halt: Halt | null = null): Run {
  return { id, type, reason, staff, createdAt: created_at, mail: mail === 1, metadata: metadata === 1, halt };
}

export async function listRuns(
  context: Context,
  input: { project: string },
): Promise<Result<(Run & { counts: RowCounts })[]>> {
  const project = await openProject(context, input.project);
  if (!project.ok) return project;
  const { db } = context;
  const runs = await db
    .selectFrom("runs")
    .selectAll()
    .where("project", "=", input.project)
    .orderBy("created_at", "desc")
    .limit(RECENT)
    .execute();
  if (runs.length === 0) return ok([]);
  const counts = await db
    .selectFrom("run_rows")
    .select(({ fn }) => ["run_id", "state", fn.countAll<number>().as("count")])
    .where(
      "run_id",
      "in",
      runs.map(({ id }) => id),
    )
    .groupBy(["run_id", "state"])
    .execute();
  const listed = runs.map(async (run) => ({
    ...toRun(run, run.halted ? await haltOf(db, run.id) : null),
    counts: countRows(counts.filter(({ run_id }) => run_id === run.id)),
  }));
  return ok(await Promise.all(listed));
}

/** What the store knows of each row, which never includes its link. */
export async function viewRun(context: Context, input: { run: string }): Promise<Result<RunLine[]>> {
  const opened = await openRun(context, input.run);
  if (!opened.ok) return opened;
  const rows = await context.db
    .selectFrom("run_rows")
    .select(["position", "line", "email", "state", "attempt", "cause"])
    .where("run_id", "=", input.run)
    .orderBy("position")
    .execute();
  return ok(rows.map(({ cause, ...row }) => ({ ...row, note: cause ?? "" })));
}
