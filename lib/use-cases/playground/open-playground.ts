import type { TestAccountRow } from "@/lib/adapters/store/schema/tables";
import type { Account } from "@/lib/domain/account/account";
import type { Action, EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Actor } from "@/lib/domain/staff/roles";
import { reachAccount } from "@/lib/use-cases/accounts/reach-account";
import type { Context } from "@/lib/use-cases/context";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";

export const NOT_ON_PRODUCTION = problemFor("playground_forbidden");

export function allowsPlayground({ sandbox, policy }: Project): boolean {
  return sandbox !== null || !policy.production;
}

export async function openPlayground(context: Context, id: string): Promise<Result<Project>> {
  const project = await openProject(context, id);
  return !project.ok || allowsPlayground(project.value)
    ? project
    : logRefusal(context, { by: context.actor, action: "access.refuse", project: id }, NOT_ON_PRODUCTION);
}

export interface OpenTest {
  project: Project;
  test: TestAccountRow;
  account: Account | null;
}

/** Every step names a test account that the playground created, so no step can be aimed at another email or account. */
export async function openTest(context: Context, id: string): Promise<Result<OpenTest>> {
  const test = await context.db.selectFrom("test_accounts").selectAll().where("id", "=", id).executeTakeFirst();
  const gone = fail(problemFor("no_test_account", "gone"));
  if (!test) return gone;
  const project = await openPlayground(context, test.project);
  if (!project.ok) return project;
  const account = test.account_id ? await reachAccount(context, project.value, test.account_id) : ok(null);
  if (!account.ok) return account.problem.code === "no_account" ? gone : account;
  // If someone has moved the account to a real email, it is no longer a test account.
  if (account.value && ![test.email, test.new_email].includes(account.value.email)) return gone;
  return ok({ project: project.value, test, account: account.value });
}

export function testEvent(by: Actor, action: Action, { project, account }: OpenTest): EventFacts {
  return { by, action, project: project.id, accountId: account?.id, accountEmail: account?.email };
}
