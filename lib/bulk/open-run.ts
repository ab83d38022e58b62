import * as z from "zod/mini";
import { openProject, type Project } from "@/lib/projects/project";
import { ok, refuse, type Result } from "@/lib/result";
import { runtime } from "@/lib/runtime/current";
import type { Actor } from "@/lib/staff/roles";
import type { RunRow } from "@/lib/store/tables";
import { idField } from "@/lib/text/fields";
import { MAX_ROWS } from "./list";

export const runSchema = z.object({ run: idField });
export const positionField = z
  .int()
  .check(z.gte(0), z.lt(MAX_ROWS, `A run can have at most ${MAX_ROWS.toLocaleString("en")} rows.`));

export async function openRun(actor: Actor, id: string): Promise<Result<{ run: RunRow; project: Project }>> {
  const run = await runtime().db.selectFrom("runs").selectAll().where("id", "=", id).executeTakeFirst();
  if (!run) return refuse("run_not_found", "The desk has no record of that run. Reload the page.");
  const project = await openProject(actor, run.project);
  return project.ok ? ok({ run, project: project.value }) : project;
}
