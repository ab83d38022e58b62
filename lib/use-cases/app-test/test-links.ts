import { Browser, type Trip } from "@/lib/adapters/network/browser";
import type { Account } from "@/lib/domain/account/account";
import { type AppTestReport, unclear } from "@/lib/domain/app-test/report";
import { sessionCookieAmong } from "@/lib/domain/app-test/session-cookie";
import { landingOf } from "@/lib/domain/link/landing";
import { actionLinkUrl, routesOf } from "@/lib/domain/link/link-url";
import type { LinkReply } from "@/lib/domain/link/server";
import type { Finding } from "@/lib/domain/policy/finding";
import { type Problem, refuse, type Result } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";

type TestType = "magiclink" | "recovery";

/** One run of the test. */
export interface Trial {
  adapters: Adapters;
  project: Project;
  account: Account;
  /** The app's URL, without a closing slash. */
  app: string;
  /** No request starts after this. */
  deadline: number;
}

/** What happened when one link was followed. */
export interface Attempt {
  browser: Browser;
  trip: Trip;
  /** The page that it was meant to end on. */
  asked: string;
  /** Supabase shows that the token was used. */
  redeemed: boolean;
  sessionCookie: string | undefined;
}

/** Thrown to end a test early: with a report if the app does not answer, or with a problem if Supabase does not. */
export class TestStopped extends Error {
  constructor(readonly why: { report: AppTestReport } | { problem: Problem }) {
    super("The app test stopped early");
  }
}

export function orStop<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new TestStopped({ problem: result.problem });
}

export function cannotReach({ text }: Pick<Finding, "text">): TestStopped {
  return new TestStopped({ report: unclear("The automatic test could not tell whether links work.", [text]) });
}

export const newBrowser = ({ adapters, app }: Trial): Browser => new Browser(adapters.network, new URL(app).origin);

export async function openPage({ deadline, app }: Trial, browser: Browser, url: string): Promise<Trip> {
  if (Date.now() > deadline) throw cannotReach({ text: `${app} responds too slowly for the test to finish.` });
  const trip = await browser.open(url);
  if ("state" in trip) throw cannotReach(trip);
  return trip;
}

/** The email may have passed to another account since it was looked up. That account's token must never be used. */
export async function makeTestToken(
  { gotrue }: Project,
  account: Account,
  type: TestType,
  redirectTo = "",
): Promise<Result<LinkReply>> {
  const reply = await gotrue.generateLink({ type, email: account.email, redirect_to: redirectTo || undefined });
  if (!reply.ok || reply.value.account.id === account.id) return reply;
  return refuse(
    "not_test_account",
    "The test account changed during the test, so the test was stopped. Run the test again.",
  );
}

/** Follows a new link through this route, in a new browser. Without `redirect`, it lands where such links would. */
export async function followLink(trial: Trial, confirmRoute: string, type: TestType, redirect = ""): Promise<Attempt> {
  const { project, account, app } = trial;
  const reply = orStop(await makeTestToken(project, account, type));
  const landing = landingOf({ confirmRoute, appUrl: app }, type, redirect, redirect);
  const browser = newBrowser(trial);
  const trip = await openPage(trial, browser, actionLinkUrl(reply, routesOf(project), landing));
  // Only the test signs this account in, so the time of its last sign-in changes exactly when the token is used.
  const after = orStop(await project.gotrue.accountById(account.id));
  const redeemed = after !== null && after.lastSignInAt !== reply.account.lastSignInAt;
  const sessionCookie = sessionCookieAmong(browser.cookiesFor(landing.url), account.id);
  return { browser, trip, asked: landing.url, redeemed, sessionCookie };
}
