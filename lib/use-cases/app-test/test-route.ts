import type { Trip } from "@/lib/adapters/network/browser";
import { type AppTestReport, failed, type FoundSettings, passed, unclear } from "@/lib/domain/app-test/report";
import { readConfirmRoute } from "@/lib/domain/link/confirm-route";
import { checkConfirmRoute } from "@/lib/use-cases/checks/check-confirm-route";
import { findPasswordPage, isBuiltInBrowser, isOnApp, landingFault, shownPath, shows } from "./app-pages";
import { findRoute, isSignedIn } from "./find-route";
import { type Attempt, followLink, newBrowser, openPage, type Trial } from "./test-links";

const FORMS = { path: "a path", url: "a full URL" };

/** Why the customer would not get in by this link, or null if they would. */
async function faultOf(trial: Trial, attempt: Attempt): Promise<string | null> {
  if (!attempt.redeemed) return "the app did not pass the link’s token to Supabase";
  if (!(await isSignedIn(trial, attempt))) return "the app used up the link without setting a session cookie";
  return landingFault(attempt.trip, attempt.asked);
}

function landingInWords(route: string, { trip, asked }: Attempt): string {
  const { destination, takes } = readConfirmRoute(route);
  const end = shownPath(trip.end);
  if (takes === "none") return `The route ignores the link’s redirect, so customers will always land on ${end}.`;
  const form = `The route reads the redirect from its “${destination.next}” parameter, as ${FORMS[takes]}`;
  return shows(trip, asked)
    ? `${form}. The browser ended on the requested page, ${end}.`
    : `${form}. The link pointed to ${shownPath(new URL(asked))}, and the app then sent the test account to ${end}.`;
}

/** Returns the saved password page, or else one that is found in the app. */
async function passwordPageOf(trial: Trial, route: string, signedIn: Attempt): Promise<string | undefined> {
  const { defaultRedirects, pageSetsPasswords } = trial.project.policy;
  const { takes, forPasswords, ownLanding } = readConfirmRoute(route);
  if (pageSetsPasswords || takes === "none") return undefined;
  const saved = defaultRedirects.recovery ?? (forPasswords && ownLanding ? ownLanding : undefined);
  return saved ?? findPasswordPage(trial, signedIn.browser);
}

/** Follows a magic link and a reset link, each written as Linkdesk would write it for a customer. */
async function proveRoute(trial: Trial, route: string): Promise<AppTestReport> {
  const { confirmRoute, defaultRedirects, pageSetsPasswords } = trial.project.policy;
  const { url } = readConfirmRoute(route).destination;
  const onApp = (page: string | undefined): string => (isOnApp(trial, page) ? page : "");
  const magic = await followLink(trial, route, "magiclink", onApp(defaultRedirects.magiclink));
  const magicFault = await faultOf(trial, magic);
  if (magicFault) return failed(`A magic link does not work at ${url}: ${magicFault}.`);

  const passwordPage = onApp(await passwordPageOf(trial, route, magic));
  const reset = await followLink(trial, route, "recovery", passwordPage);
  const resetFault = await faultOf(trial, reset);
  if (resetFault) return failed(`A magic link works at ${url}, but a password reset link does not: ${resetFault}.`);

  if ((await checkConfirmRoute(trial.adapters, route)).state === "failed")
    return failed(
      `${url} signs people in, but returns “not found” for an invalid token. Linkdesk’s regular check would conclude that the route is missing, and links would not use it. Change the route to return HTTP 400 for an invalid token, or to redirect to an error page.`,
    );

  const reachesPage = passwordPage !== "" && shows(reset.trip, passwordPage);
  const isNewPage = reachesPage && !defaultRedirects.recovery && passwordPage !== readConfirmRoute(route).ownLanding;
  const changes: FoundSettings = {
    ...(route !== confirmRoute && { confirmRoute: route }),
    ...(isNewPage && { defaultRedirects: { invite: passwordPage, ...defaultRedirects, recovery: passwordPage } }),
  };
  const resetInWords = reachesPage
    ? `A password reset link ended on the password page, ${shownPath(reset.trip.end)}.`
    : `A password reset link also signed the test account in, and ended on ${shownPath(reset.trip.end)}.`;
  const details = [
    `${url} verified the link’s token, and the app set a session cookie.`,
    `${landingInWords(route, magic)} Linkdesk sets the correct type for each link, even if the route’s URL names another type.`,
    ...(pageSetsPasswords ? [] : [resetInWords]),
  ];
  return passed("A link signed the test account in to your app.", details, changes);
}

function withoutRoute(trial: Trial, { reply, leftFor }: Trip): AppTestReport {
  const { app, project } = trial;
  const saved = project.policy.confirmRoute;
  const cannotTell = "The automatic test could not tell whether links work.";
  if (saved && !isOnApp(trial, saved))
    return unclear(cannotTell, [
      `The saved confirm route is not on ${app}. The test only sends tokens to the app that you are testing.`,
    ]);
  if (leftFor)
    return unclear(cannotTell, [
      `${app} redirects to another site. The test does not follow redirects to other sites.`,
    ]);
  if (reply.status >= 500) return unclear(cannotTell, [`${app} returned HTTP ${reply.status}. The app may be down.`]);
  if (![200, 404].includes(reply.status))
    return unclear(cannotTell, [
      `${app} returned HTTP ${reply.status}. A sign-in page or a bot filter may be blocking Linkdesk.`,
    ]);
  if (isBuiltInBrowser(reply.text))
    return unclear(cannotTell, [
      "This looks like a single-page app. Such apps pick up the session with JavaScript, which the automatic test does not run.",
    ]);
  return failed(
    "Linkdesk found no route in your app that handles these links, so customers would arrive signed out.",
    [
      `Linkdesk sent real links to ${saved ? "the saved confirm route and to " : ""}the usual paths, such as /auth/confirm and /auth/callback. None of these routes passed the link’s token to Supabase.`,
      "A route that only reads ?code= cannot work, because Supabase does not issue that code for links that an admin generates. If your route is at another path, enter it as the Confirm route on the Links tab of Settings.",
    ],
    true,
  );
}

/** Looks for the app's confirm route, and checks that links work through it. */
export async function testRoute(trial: Trial): Promise<AppTestReport> {
  const home = await openPage(trial, newBrowser(trial), trial.app);
  const search = await findRoute(trial, home.end);
  if (search.found === "route") return proveRoute(trial, search.route);
  if (search.found === "nothing") return withoutRoute(trial, home);
  return failed(
    `${search.url} used up the link, but Linkdesk saw no session cookie. Customers would arrive signed out.`,
    [
      `The browser ended on ${shownPath(search.attempt.trip.end)}. The route must set the session cookies in its redirect response, with SameSite=Lax.`,
    ],
    true,
  );
}
