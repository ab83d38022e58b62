import { randomUUID } from "node:crypto";
import * as z from "zod/mini";
import type { RunRow } from "@/lib/adapters/store/schema/tables";
import { BULK_TYPES, ROWS_PER_UPLOAD, type Run } from "@/lib/domain/bulk/run";
import { parseRedirect, redirectToProbe } from "@/lib/domain/link/redirect";
import { problemFor } from "@/lib/domain/result/problem-for";
import { ok, type Problem, type Result } from "@/lib/domain/result/result";
import { rules } from "@/lib/domain/rules/rules";
import { emailField, parsedText, projectField, reasonField } from "@/lib/domain/text/fields";
import type { Context } from "@/lib/use-cases/context";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { missingReason } from "@/lib/use-cases/projects/reason";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { openRun, positionField, runSchema } from "./open-run";
import { toRun } from "./view-runs";

export const startSchema = z.object({
  project: projectField,
  type: z.enum(BULK_TYPES),
  redirectTo: parsedText(parseRedirect),
  reason: reasonField,
  mail: z.boolean(),
  metadata: z.boolean(),
  rows: z.int(),
});

/** What would stop every row stops the run instead. */
export async function stopForEveryRow(
  context: Context,
  project: Project,
  { type, redirect_to: redirectTo, reason }: Pick<RunRow, "type" | "redirect_to" | "reason">,
): Promise<Problem | undefined> {
  const redirect = await project.probes.redirect(redirectToProbe(redirectTo));
  const facts = { now: Date.now(), role: context.actor.role, past: [], redirect };
  const { stops } = rules(facts, { type, email: "", redirectTo }, rulesPolicyOf(project));
  return missingReason(project, reason) ?? stops[0];
}

export async function startRun(
  context: Context,
  { project: id, type, redirectTo: typedRedirect, reason, mail, metadata, rows }: z.infer<typeof startSchema>,
): Promise<Result<Run>> {
  const project = await openProject(context, id);
  if (!project.ok) return project;
  const redirectTo = await onApp(project.value, typedRedirect);
  const refusal =
    (await stopForEveryRow(context, project.value, { type, redirect_to: redirectTo, reason })) ??
    (mail && !project.value.mailer && problemFor("mail_unset", "bulk run"));
  const event = { by: context.actor, action: "bulk.start", project: id, reason } as const;
  if (refusal) return logRefusal(context, event, refusal);

  const run = {
    id: randomUUID(),
    project: id,
    type,
    redirect_to: redirectTo,
    reason,
    staff: context.actor.email,
    created_at: context.now(),
    mail: Number(mail),
    metadata: Number(metadata),
  };
  await context.auditLog.write(async (trx, append) => {
    await trx.insertInto("runs").values(run).execute();
    append({ ...event, outcome: "ok", detail: { run: run.id, type, rows, mail } });
  });
  return ok(toRun(run));
}

export const addRowsSchema = z.extend(runSchema, {
  rows: z
    .array(z.object({ position: positionField, line: z.int32(), email: emailField }))
    .check(z.minLength(1), z.maxLength(ROWS_PER_UPLOAD)),
});

/** The emails are stored before any link is generated, so that a run can continue after a closed tab. */
export async function addRows(context: Context, { run, rows }: z.infer<typeof addRowsSchema>): Promise<Result<null>> {
  const opened = await openRun(context, run);
  if (!opened.ok) return opened;
  const values = rows.map((row) => ({ ...row, run_id: run, state: "waiting" as const, cause: null, link_id: null }));
  await context.db
    .insertInto("run_rows")
    .values(values)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return ok(null);
}
