import { randomUUID } from "node:crypto";
import * as z from "zod/mini";
import type { GoTrue } from "@/lib/adapters/gotrue/client";
import type { Account } from "@/lib/domain/account/account";
import { afterFailure, type Setback, waitLeft } from "@/lib/domain/backoff/backoff";
import { SCHEDULES } from "@/lib/domain/backoff/schedules";
import { appUrlField } from "@/lib/domain/policy/policy-schema";
import { DESK, type EventActor, type EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, refuse, type Result } from "@/lib/domain/result/result";
import { mailboxField, projectField } from "@/lib/domain/text/fields";
import { MINUTE } from "@/lib/domain/text/time";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { setPassword, unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import { actingAs, type Adapters, type Context } from "@/lib/use-cases/context";
import { changeAppTest, type OpenTest, readAppTest } from "@/lib/use-cases/projects/app-test-state";
import { siteUrlOf } from "@/lib/use-cases/projects/app-url";
import { allProjects, type Project } from "@/lib/use-cases/projects/project";
import { isTestAccount, testAccountFor } from "./test-account";

export const appTestSchema = z.object({ project: projectField, email: mailboxField, appUrl: appUrlField });
export type AppTestInput = z.infer<typeof appTestSchema>;

export const TEST_MINUTES = 15;

/** One test at a time in a project, since each ends the links and sessions of the one before. */
export function oneTestAtATime<T>({ locks }: Adapters, { id }: Project, work: () => Promise<T>): Promise<T> {
  return locks.hold(`app test ${id}`, work);
}

/** The URL to test: the one that was typed, or else the Site URL. */
export async function appToTest(project: Project, typed: string): Promise<Result<string>> {
  if (!project.confirmed) return fail(problemFor("policy_unconfirmed", "app test"));
  const app = typed || (await siteUrlOf(project));
  if (app) return ok(app);
  return refuse(
    "invalid_input",
    "Linkdesk could not get a Site URL that starts with http:// or https:// from Supabase. Enter the URL of your app.",
    {
      field: "appUrl",
    },
  );
}

/** The App URL is saved only if it differs from the Site URL. Otherwise it keeps following changes to the Site URL. */
export async function appUrlChange(project: Project, app: string): Promise<{ appUrl?: string }> {
  const bare = (url = ""): string => url.replace(/\/+$/, "");
  const appUrl = bare(app) === bare(await siteUrlOf(project)) ? "" : bare(app);
  return appUrl === project.policy.appUrl ? {} : { appUrl };
}

/** A new password ends every session and link of the account. If that fails, the test stays open and is tried again. */
export async function endOpenTest(context: Context<EventActor>, project: Project): Promise<Result<unknown>> {
  const { open } = await readAppTest(context.db, project.id);
  if (!open) return ok(null);
  const ended = await withAccountLock(context, project, open.email, async () => {
    const read = await project.gotrue.accountById(open.accountId);
    if (!read.ok || !read.value || !isTestAccount(context, read.value)) return read;
    return setPassword(context, project, read.value, unguessablePassword(), {
      by: context.actor,
      action: "app.test_end",
    });
  });
  const left = ended.ok ? null : { ...open, until: Date.now(), browser: undefined };
  await context.auditLog.write((trx) =>
    changeAppTest(trx, project.id, (state) => (state.open?.id === open.id ? { open: left } : {})),
  );
  return ended;
}

/** Stores the test as open before any link exists, so that it is cleaned up even after a crash. */
export async function beginTest(
  context: Context<EventActor>,
  project: Project,
  email: string,
  event: EventFacts,
): Promise<Result<{ account: Account; open: OpenTest }>> {
  const earlier = await endOpenTest(context, project);
  if (!earlier.ok) return earlier;
  const account = await withAccountLock(context, project, email, () => testAccountFor(context, project, email, event));
  if (!account.ok) return account;
  const open = { id: randomUUID(), accountId: account.value.id, email, until: Date.now() + TEST_MINUTES * MINUTE };
  await context.auditLog.write((trx) => changeAppTest(trx, project.id, () => ({ email, open })));
  return ok({ account: account.value, open });
}

/** The servers on which an abandoned test could not be ended. */
const setbacks = new WeakMap<GoTrue, Setback>();

/** Ends tests whose link nobody reported on, and tests that a crash or an outage left open. */
export async function endAbandonedTests(adapters: Adapters): Promise<void> {
  for (const project of await allProjects(adapters)) {
    const isDue = async (): Promise<boolean> =>
      ((await readAppTest(adapters.db, project.id)).open?.until ?? Infinity) <= Date.now();
    const { gotrue } = project;
    if (!(await isDue())) {
      setbacks.delete(gotrue);
      continue;
    }
    if (waitLeft(setbacks.get(gotrue)) > 0 || gotrue.askedWaitMs(SCHEDULES.abandonedTest) > 0) continue;
    const ended = await oneTestAtATime(
      adapters,
      project,
      async () => (await isDue()) && endOpenTest(actingAs(adapters, DESK), project),
    );
    if (ended && !ended.ok) setbacks.set(gotrue, afterFailure(SCHEDULES.abandonedTest, setbacks.get(gotrue)));
  }
}
