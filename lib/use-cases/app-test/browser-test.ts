import * as z from "zod/mini";
import { type AppTestReport, failed, passed } from "@/lib/domain/app-test/report";
import { isWebUrl, parseRedirect } from "@/lib/domain/link/redirect";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, refuse, type Result } from "@/lib/domain/result/result";
import { idField, parsedText, projectField } from "@/lib/domain/text/fields";
import type { BrowserTestLink } from "@/lib/domain/views/app-test";
import type { Context } from "@/lib/use-cases/context";
import { changeAppTest, notePass, readAppTest, settingsTested } from "@/lib/use-cases/projects/app-test-state";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { linkUrls } from "@/lib/use-cases/projects/link-urls";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { audited } from "@/lib/use-cases/audit-log/audited";
import {
  appTestSchema,
  appToTest,
  appUrlChange,
  beginTest,
  endOpenTest,
  oneTestAtATime,
  TEST_MINUTES,
} from "./open-test";
import { makeTestToken } from "./test-links";

/** With `passwordPage`, the test link is a password reset link that lands on that page. */
export const testLinkSchema = z.extend(appTestSchema, { passwordPage: z.optional(parsedText(parseRedirect)) });
type TestLinkInput = z.infer<typeof testLinkSchema>;

export const testAnswerSchema = z.object({ project: projectField, test: idField, signedIn: z.boolean() });

const PASSWORD_PAGE_WORKS = passed("You said that this page let you set a new password.", [], {});
const PASSWORD_PAGE_FAILS = failed(
  "You said that this page did not let you set a new password. Try another page, or let the continue page set passwords. The continue page works with any app.",
);

/** If GoTrue drops the redirect, its link lands on the Site URL instead, which would test another app. */
async function droppedRedirect({ probes }: Project, app: string): Promise<Problem | null> {
  if ((await probes.redirect(app))?.kept !== false) return null;
  return {
    code: "redirect_dropped",
    field: "appUrl",
    message: `${app} is not on the project’s redirect allow list, so links cannot lead there. Add it under Authentication → URL Configuration in Supabase, then test again.`,
  };
}

async function makeLinkIn(context: Context, project: Project, input: TestLinkInput): Promise<Result<BrowserTestLink>> {
  const app = await appToTest(project, input.appUrl);
  if (!app.ok) return app;
  const changes = await appUrlChange(project, app.value);
  const tested = { ...project, policy: { ...project.policy, ...changes } };
  const passwordPage = input.passwordPage && (await onApp(tested, input.passwordPage));
  if (passwordPage && !isWebUrl(passwordPage))
    return refuse("invalid_input", "Enter the password page as a path, such as /account/password, or as a full URL.");
  const dropped = await droppedRedirect(project, passwordPage || app.value);
  if (dropped) return fail(dropped);
  const { actor } = context;
  const detail = { app: app.value };
  const event = { by: actor, action: "app.test_link", project: project.id, accountEmail: input.email, detail } as const;
  const begun = await beginTest(context, project, input.email, event);
  if (!begun.ok) return begun;

  const { account, open } = begun.value;
  const type = passwordPage ? "recovery" : "magiclink";
  const asked = passwordPage || (project.policy.defaultRedirects.magiclink ?? "");
  return audited<BrowserTestLink>(context, { ...event, accountId: account.id }, async () => {
    const reply = await makeTestToken(project, account, type, asked);
    if (!reply.ok) return { result: reply };
    const { actionLink, safeLink, landing } = linkUrls(tested, type, asked, reply.value);
    const { lastSignInAt } = reply.value.account;
    const browser = {
      by: actor.email,
      app: app.value,
      settings: settingsTested(tested),
      changes,
      lastSignInAt,
      passwordPage,
    };
    return {
      result: ok({ test: open.id, link: safeLink ?? actionLink, lands: landing.url, minutes: TEST_MINUTES }),
      alongside: (trx) => changeAppTest(trx, project.id, () => ({ open: { ...open, browser } })),
    };
  });
}

/** For an app that cannot be tested over plain HTTP. Makes a magic link like a real one, for the admin to open. */
export async function makeBrowserTestLink(context: Context, input: TestLinkInput): Promise<Result<BrowserTestLink>> {
  const project = await openProject(context, input.project);
  if (!project.ok) return project;
  return oneTestAtATime(context, project.value, () => makeLinkIn(context, project.value, input));
}

async function answerIn(
  context: Context,
  project: Project,
  { test, signedIn }: z.infer<typeof testAnswerSchema>,
): Promise<Result<AppTestReport>> {
  const { actor } = context;
  const { open } = await readAppTest(context.db, project.id);
  if (open?.id !== test || open.browser?.by !== actor.email) return fail(problemFor("test_over"));
  const { app, settings, changes, lastSignInAt, passwordPage } = open.browser;
  const read = await project.gotrue.accountById(open.accountId);
  if (!read.ok) return read;
  // A used link does not prove that the app accepted the session, but an unused one proves that it did not.
  const used = read.value !== null && read.value.lastSignInAt !== lastSignInAt;
  if (signedIn && !used) return fail(problemFor("test_link_unused"));

  await context.auditLog.write(async (trx, append) => {
    // The password page is only a landing page, so testing it does not change whether the app has passed.
    if (!passwordPage)
      await notePass(trx, project.id, settings, signedIn ? { at: Date.now(), by: actor.email, how: "browser" } : null);
    const about = { project: project.id, accountId: open.accountId, accountEmail: open.email };
    append({
      ...about,
      by: actor,
      action: "app.test_answer",
      outcome: "ok",
      detail: { app: passwordPage || app, signedIn },
    });
  });
  await endOpenTest(context, project);
  if (passwordPage) return ok(signedIn ? PASSWORD_PAGE_WORKS : PASSWORD_PAGE_FAILS);
  if (signedIn)
    return ok(passed("You said that the link signed you in. Your answer is saved in the audit log.", [], changes));
  const cause = used
    ? "Supabase accepted the link, but your app did not pick up the session."
    : "The link never reached Supabase.";
  return ok(failed("You said that the link did not sign you in.", [cause], true));
}

export async function answerBrowserTest(
  context: Context,
  input: z.infer<typeof testAnswerSchema>,
): Promise<Result<AppTestReport>> {
  const project = await openProject(context, input.project);
  if (!project.ok) return project;
  return oneTestAtATime(context, project.value, () => answerIn(context, project.value, input));
}
