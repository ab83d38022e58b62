import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Account } from "@/lib/domain/account/account";
import { type AppTestReport, type FoundSettings, unclear } from "@/lib/domain/app-test/report";
import { isWebUrl } from "@/lib/domain/link/redirect";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { recheck } from "@/lib/use-cases/checks/recheck";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { notePass, settingsTested } from "@/lib/use-cases/projects/app-test-state";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { audited } from "@/lib/use-cases/audit-log/audited";
import { findApp, isOnApp } from "./app-pages";
import { type AppTestInput, appToTest, appUrlChange, beginTest, endOpenTest, oneTestAtATime } from "./open-test";
import { TestStopped } from "./test-links";
import { testSignInPage } from "./test-page";
import { testRoute } from "./test-route";

const TIME_LIMIT_MS = 30_000;

const SESSIONS_LEFT =
  "Supabase did not respond when Linkdesk tried to end the test account’s sessions. While Linkdesk is running, it tries again every minute.";

/** What the admin must still do for real links to work as the test's did. */
async function remindersFor({ policy, probes }: Project, changes: FoundSettings): Promise<string[]> {
  const dropped = changes.appUrl && (await probes.redirect(`${changes.appUrl}/`))?.kept === false;
  const allowList = `Supabase does not allow redirects to ${changes.appUrl}. Add ${changes.appUrl}/** under Authentication → URL Configuration in Supabase. Until then, Linkdesk stops links that redirect there.`;
  const newPage =
    "The confirm route is written into the continue page. After you save, download the page again, deploy it, and run the test again.";
  return [...(dropped ? [allowList] : []), ...(changes.confirmRoute && policy.continuePageUrl ? [newPage] : [])];
}

/** Landing pages outside the tested app. Its session cookie may not reach them, and the test sends no token there. */
function landingsElsewhere({ policy: { defaultRedirects } }: Project, app: string): string[] {
  const landings = [defaultRedirects.magiclink, defaultRedirects.recovery, defaultRedirects.invite];
  return [...new Set(landings)].flatMap((url = "") => (isWebUrl(url) && !isOnApp({ app }, url) ? [url] : []));
}

async function followLinks(
  adapters: Adapters,
  project: Project,
  account: Account,
  typed: string,
): Promise<AppTestReport> {
  const { continuePageUrl, pageSignsIn } = project.policy;
  const deadline = Date.now() + TIME_LIMIT_MS;
  const app = await findApp(adapters, typed);
  // The admin has often just installed the page or the route, so the last check is out of date.
  const findings = await recheck(adapters, project, (subject) => subject !== "siteUrl");
  const trial = { adapters, project, account, app, deadline };
  const report = continuePageUrl && pageSignsIn ? await testSignInPage(trial, findings) : await testRoute(trial);
  if (report.outcome !== "passed") return report;

  const changes = { ...(await appUrlChange(project, app)), ...report.changes };
  const untested = landingsElsewhere(project, app);
  if (untested.length > 0) {
    const why = `These saved landing pages are not on ${app}, so their links were not tested: ${untested.join(", ")}. On the Redirects tab, change them to pages of this app, or test the links in your browser.`;
    return {
      ...unclear("Links work in your app, but some of them lead to pages outside the app.", [...report.details, why]),
      changes,
    };
  }
  const page = findings.continuePageUrl;
  const pageFault =
    page?.state === "failed" ? [`Links do not use the continue page, because it failed its check. ${page.text}`] : [];
  return { ...report, changes, details: [...report.details, ...pageFault, ...(await remindersFor(project, changes))] };
}

async function reportOn(...run: Parameters<typeof followLinks>): Promise<Result<AppTestReport>> {
  try {
    return ok(await followLinks(...run));
  } catch (error) {
    if (!(error instanceof TestStopped)) throw error;
    return "report" in error.why ? ok(error.why.report) : fail(error.why.problem);
  }
}

/** A pass is stored with the settings that it was found with. If the saved settings failed, their pass is removed. */
async function keepResult(
  trx: Db,
  by: EventActor,
  project: Project,
  report: AppTestReport,
  isSavedApp: boolean,
): Promise<void> {
  const savedFails = report.outcome === "failed" || report.changes.confirmRoute !== undefined;
  if (isSavedApp && savedFails) await notePass(trx, project.id, settingsTested(project), null);
  if (report.outcome !== "passed") return;
  await notePass(trx, project.id, settingsTested(project, report.changes), {
    at: Date.now(),
    by: by.email ?? "",
    how: "http",
  });
}

async function runTest(
  context: Context<EventActor>,
  project: Project,
  { email, appUrl }: AppTestInput,
): Promise<Result<AppTestReport>> {
  const app = await appToTest(project, appUrl);
  if (!app.ok) return app;
  const { actor } = context;
  const detail = { app: app.value };
  const event = { by: actor, action: "app.test", project: project.id, accountEmail: email, detail } as const;
  const begun = await beginTest(context, project, email, event);
  if (!begun.ok) return begun;

  const { account } = begun.value;
  const isSavedApp = (await appUrlChange(project, app.value)).appUrl === undefined;
  const tested = await audited<AppTestReport>(context, { ...event, accountId: account.id }, async () => {
    const result = await withAccountLock(context, project, email, () => reportOn(context, project, account, app.value));
    if (!result.ok) return { result };
    return {
      result,
      event: { detail: { result: result.value.outcome } },
      alongside: (trx) => keepResult(trx, actor, project, result.value, isSavedApp),
    };
  });
  const ended = await endOpenTest(context, project);
  return tested.ok && !ended.ok ? ok({ ...tested.value, details: [...tested.value.details, SESSIONS_LEFT] }) : tested;
}

/** Follows real links for a test account into the app, and finds the settings with which they sign it in. */
export function testAppIn(
  context: Context<EventActor>,
  project: Project,
  input: AppTestInput,
): Promise<Result<AppTestReport>> {
  return oneTestAtATime(context, project, () => runTest(context, project, input));
}

export async function testApp(context: Context, input: AppTestInput): Promise<Result<AppTestReport>> {
  const project = await openProject(context, input.project);
  return project.ok ? testAppIn(context, project.value, input) : project;
}
