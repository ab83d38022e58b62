import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { PlaygroundView } from "@/lib/domain/views/playground";
import type { Context } from "@/lib/use-cases/context";
import { openPlayground, openTest } from "./open-playground";

export async function viewPlayground(context: Context, input: { project: string }): Promise<Result<PlaygroundView>> {
  const project = await openPlayground(context, input.project);
  if (!project.ok) return project;
  const { db, inbox } = context;
  const made = await db
    .selectFrom("test_accounts")
    .select(({ fn }) => fn.count<number>("account_id").as("count"))
    .where("project", "=", input.project)
    .executeTakeFirstOrThrow();
  return ok({ testAccounts: made.count, inbox: project.value.sandbox ? inbox.mails : [] });
}

export async function resetSandbox(context: Context, input: { project: string }): Promise<Result<null>> {
  const project = await openPlayground(context, input.project);
  if (!project.ok) return project;
  if (!project.value.sandbox) return fail(problemFor("sandbox_only"));
  const { auditLog, inbox } = context;
  await auditLog.write(async (trx, append) => {
    await trx.deleteFrom("test_accounts").where("project", "=", input.project).execute();
    append({ by: context.actor, action: "playground.reset", outcome: "ok", project: input.project });
  });
  project.value.sandbox.reset();
  inbox.mails = [];
  return ok(null);
}

export async function letTimePass(context: Context, input: { test: string }): Promise<Result<null>> {
  const opened = await openTest(context, input.test);
  if (!opened.ok) return opened;
  const { project, account } = opened.value;
  if (!project.sandbox || !account) return fail(problemFor("sandbox_only"));
  project.sandbox.expireLinks(account.id);
  return ok(null);
}
