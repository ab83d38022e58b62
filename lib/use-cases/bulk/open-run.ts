import * as z from "zod/mini";
import type { RunRow } from "@/lib/adapters/store/schema/tables";
import { MAX_ROWS } from "@/lib/domain/lists/table/list";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { idField } from "@/lib/domain/text/fields";
import type { Context } from "@/lib/use-cases/context";
import { openProject, type Project } from "@/lib/use-cases/projects/project";

export const runSchema = z.object({ run: idField });
export const positionField = z
  .int()
  .check(z.gte(0), z.lt(MAX_ROWS, `A run can have at most ${MAX_ROWS.toLocaleString("en")} rows.`));

export async function openRun(context: Context, id: string): Promise<Result<{ run: RunRow; project: Project }>> {
  const run = await context.db.selectFrom("runs").selectAll().where("id", "=", id).executeTakeFirst();
  if (!run) return fail(problemFor("run_not_found"));
  const project = await openProject(context, run.project);
  return project.ok ? ok({ run, project: project.value }) : project;
}
