import { type AppTestReport, failed, passed, unclear } from "@/lib/domain/app-test/report";
import { sessionCookies, sessionKeyFor } from "@/lib/domain/messages/stored-session";
import type { Round } from "@/lib/use-cases/checks/check-routes";
import { authUrlWithout } from "@/lib/use-cases/projects/stored-checks";
import { findPasswordPage, findProtectedPage, isOnApp, landingFault, shownPath } from "./app-pages";
import { makeTestToken, newBrowser, openPage, orStop, type Trial } from "./test-links";

const CANNOT_TELL = "The automatic test could not tell whether the continue page signs people in.";

/**
 * For a continue page that signs people in. Linkdesk runs no script, so it checks the installed page, does what that
 * page does, and then asks the app whether it takes the cookie.
 */
export async function testSignInPage(trial: Trial, findings: Round["findings"]): Promise<AppTestReport> {
  const { project, account, app } = trial;
  const { continuePageUrl, sessionStore, sessionKey, pageSetsPasswords, defaultRedirects } = project.policy;
  if (!isOnApp(trial, continuePageUrl))
    return failed(
      `The continue page can sign people in only if it is on the same origin as your app. Deploy the page on ${app}, and save its new URL in Settings.`,
    );
  const checks = [findings.continuePageUrl, findings.signIn, findings.passwords];
  const wrong = checks.find((finding) => finding?.state === "failed");
  if (wrong) return failed("The continue page is not ready yet.", [wrong.text]);
  const unread = checks.find((finding) => finding?.state === "unknown");
  if (unread) return unclear(CANNOT_TELL, [unread.text]);
  if (!findings.signIn) return unclear(CANNOT_TELL, ["The installed page could not be checked."]);
  if (sessionStore !== "cookie")
    return unclear(CANNOT_TELL, [
      "Your app keeps its session in local storage, which can only be tested in a real browser.",
    ]);

  const reply = orStop(await makeTestToken(project, account, "magiclink"));
  const session = orStop(await project.gotrue.redeemForSession(reply.tokenHash, reply.verifiesAs));
  const key = sessionKeyFor(authUrlWithout(project, project.wrongRoutes), sessionKey);
  const browser = newBrowser(trial);
  for (const cookie of sessionCookies(key, session)) browser.keep(cookie);
  const page = await findProtectedPage(trial, browser);
  if (!page)
    return unclear(CANNOT_TELL, [
      `The continue page is installed, but Linkdesk found no page in your app that requires sign-in and opens with the cookie ${key}. If your app uses another cookie name, change the session key on the Links tab of Settings.`,
    ]);

  const landing = isOnApp(trial, defaultRedirects.magiclink) ? defaultRedirects.magiclink : app;
  const trip = await openPage(trial, browser, landing);
  const fault = landingFault(trip, landing);
  if (fault) return failed(`Your app accepts the session, but ${fault}.`);
  const passwordPage = !pageSetsPasswords && !defaultRedirects.recovery && (await findPasswordPage(trial, browser));
  return passed(
    "A link signed the test account in to your app.",
    [
      `The continue page is installed. Linkdesk did what the page does: it verified the link’s token and stored the session in the cookie ${key}.`,
      `With that cookie, your app showed ${shownPath(new URL(page))}, which signed-out visitors cannot open.`,
      `Links land on ${shownPath(trip.end)}. You can choose other landing pages on the Redirects tab.`,
    ],
    passwordPage ? { defaultRedirects: { invite: passwordPage, ...defaultRedirects, recovery: passwordPage } } : {},
  );
}
