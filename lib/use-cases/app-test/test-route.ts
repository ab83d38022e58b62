import type { Trip } from "@/lib/adapters/network/browser";
import { type AppTestReport, failed, type FoundSettings, passed, unclear } from "@/lib/domain/app-test/report";
import { readConfirmRoute } from "@/lib/domain/link/confirm-route";
import { checkConfirmRoute } from "@/lib/use-cases/checks/check-confirm-route";
import { findPasswordPage, isBuiltInBrowser, isOnApp, landingFault, shownPath, shows } from "./app-pages";
import { findRoute, isSignedIn } from "./find-route";
import { type Attempt, followLink, newBrowser, openPage, type Trial } from "./test-links";

const FORMS = { path: "a path", url: "a whole URL" };

/** Why the customer would not get in by this link, or null if they would. */
async function faultOf(trial: Trial, attempt: Attempt): Promise<string | null> {
  if (!attempt.redeemed) return "the app did not pass its token to Supabase";
  if (!(await isSignedIn(trial, attempt)))
    return "the app used the link up, but left the browser without a session cookie";
  return landingFault(attempt.trip, attempt.asked);
}

function landingInWords(route: string, { trip, asked }: Attempt): string {
  const { destination, takes } = readConfirmRoute(route);
  const end = shownPath(trip.end);
  if (takes === "none") return `The route ignores the link’s redirect, so customers will always land on ${end}.`;
  const form = `The route takes ${destination.next} as ${FORMS[takes]}`;
  return shows(trip, asked)
    ? `${form}, and the browser ended on the page asked for, ${end}.`
    : `${form}. The link asked for ${shownPath(new URL(asked))}, and the app led the test account on to ${end}.`;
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
  if (magicFault) return failed(`${url} takes a magic link, but ${magicFault}.`);

  const passwordPage = onApp(await passwordPageOf(trial, route, magic));
  const reset = await followLink(trial, route, "recovery", passwordPage);
  const resetFault = await faultOf(trial, reset);
  if (resetFault) return failed(`A magic link works at ${url}, but a password reset link does not: ${resetFault}.`);

  if ((await checkConfirmRoute(trial.adapters, route)).state === "failed")
    return failed(
      `${url} signs people in, but answers an invalid token with “not found”. Linkdesk’s regular check would take the route for missing, and links would not use it. Have it answer HTTP 400, or redirect to an error page.`,
    );

  const reachesPage = passwordPage !== "" && shows(reset.trip, passwordPage);
  const isNewPage = reachesPage && !defaultRedirects.recovery && passwordPage !== readConfirmRoute(route).ownLanding;
  const changes: FoundSettings = {
    ...(route !== confirmRoute && { confirmRoute: route }),
    ...(isNewPage && { defaultRedirects: { invite: passwordPage, ...defaultRedirects, recovery: passwordPage } }),
  };
  const resetInWords = reachesPage
    ? `A password reset link ended on the password page, ${shownPath(reset.trip.end)}.`
    : `A password reset link signs in too, and ends on ${shownPath(reset.trip.end)}.`;
  const details = [
    `${url} redeemed the token, and the app set a session cookie.`,
    `${landingInWords(route, magic)} Each link gets its own type in place of the one written in the route.`,
    ...(pageSetsPasswords ? [] : [resetInWords]),
  ];
  return passed("A link signed the test account in to your app.", details, changes);
}

function withoutRoute(trial: Trial, { reply, leftFor }: Trip): AppTestReport {
  const { app, project } = trial;
  const saved = project.policy.confirmRoute;
  const cannotTell = "Linkdesk cannot tell from here whether links work.";
  if (saved && !isOnApp(trial, saved))
    return unclear(cannotTell, [`The saved confirm route is not on ${app}, and the test sends tokens nowhere else.`]);
  if (leftFor) return unclear(cannotTell, [`${app} redirects to another site, where Linkdesk does not follow.`]);
  if (reply.status >= 500) return unclear(cannotTell, [`${app} answers HTTP ${reply.status}, so it may be down.`]);
  if (![200, 404].includes(reply.status))
    return unclear(cannotTell, [`${app} answers HTTP ${reply.status}. A sign-in or a bot filter may be in the way.`]);
  if (isBuiltInBrowser(reply.text))
    return unclear(cannotTell, ["This looks like a single-page app, which takes the session in the browser."]);
  return failed(
    "No route in your app takes these links, so customers would arrive signed out.",
    [
      `Linkdesk sent real links to ${saved ? "the saved confirm route and to " : ""}the usual paths, such as /auth/confirm and /auth/callback, and none passed its token to Supabase.`,
      "A route that takes only ?code= cannot work, because Supabase makes no such code for these links. If your route is elsewhere, enter it as the Confirm route on the Links tab of Settings.",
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
    `${search.url} uses the link up, but Linkdesk saw no session cookie, so customers would arrive signed out.`,
    [
      `The browser ended on ${shownPath(search.attempt.trip.end)}. The route must set the session’s cookies on its redirect, with SameSite=Lax.`,
    ],
    true,
  );
}
