import { Parser } from "htmlparser2";
import type { Browser, Trip } from "@/lib/adapters/network/browser";
import { visit } from "@/lib/adapters/network/visit";
import { isSamePage, looksLikeRefusal, PASSWORD_PATHS, PROTECTED_PATHS } from "@/lib/domain/app-test/usual-paths";
import { withoutSecrets } from "@/lib/domain/text/secrets";
import type { Adapters } from "@/lib/use-cases/context";
import { cannotReach, newBrowser, openPage, type Trial } from "./test-links";

const MAX_SHOWN = 100;

/** Where a redirect led. The query is left out, because it may contain a token. */
export function shownPath({ pathname }: URL): string {
  return pathname === "/" ? "the home page" : withoutSecrets(pathname).slice(0, MAX_SHOWN);
}

export const isOnApp = ({ app }: Pick<Trial, "app">, url: string | undefined): url is string =>
  url !== undefined && URL.canParse(url) && new URL(url).origin === new URL(app).origin;

/** The browser stayed on that page, and was shown it. */
export function shows({ end, reply }: Trip, url: string): boolean {
  return reply.status === 200 && isSamePage(end.pathname, new URL(url).pathname);
}

/** True for a redirect from http to https, or to or from www. No other redirect may change where tokens are sent. */
function isSameSiteMoved(to: URL, from: URL): boolean {
  const host = ({ host }: URL): string => host.replace(/^www\./, "");
  return host(to) === host(from) && (to.protocol === from.protocol || to.protocol === "https:");
}

/** Opens the app without any token, to learn where it really is. */
export async function findApp({ network }: Adapters, app: string): Promise<string> {
  let origin = new URL(app).origin;
  const reply = await visit(network, app, "", (to, from) => {
    const moved = to.origin !== from.origin && isSameSiteMoved(to, from);
    if (moved) origin = to.origin;
    return moved;
  });
  if ("state" in reply) throw cannotReach(reply);
  return origin + new URL(app).pathname.replace(/\/+$/, "");
}

function inputsIn(html: string): Partial<Record<string, string>>[] {
  const inputs: Record<string, string>[] = [];
  new Parser({ onopentag: (name, attributes) => name === "input" && inputs.push(attributes) }).end(html);
  return inputs;
}

/**
 * Tells this form from a sign-in form, which also asks for an email, and from a form that asks for the old password.
 */
function asksForNewPassword(html: string): boolean {
  const inputs = inputsIn(html);
  const passwords = inputs.filter(({ type }) => type === "password");
  const asksForOld = passwords.some(({ autocomplete, name, id }) =>
    /current|old/i.test(`${autocomplete} ${name} ${id}`),
  );
  return passwords.length > 0 && !asksForOld && !inputs.some(({ type }) => type === "email");
}

function asksToSignIn(html: string): boolean {
  const inputs = inputsIn(html);
  return inputs.some(({ type }) => type === "password") && inputs.some(({ type }) => type === "email");
}

/** What went wrong for a signed-in browser that asked for this page, or null if nothing did. */
export function landingFault(trip: Trip, asked: string): string | null {
  const { end, reply, leftFor } = trip;
  if (leftFor)
    return `the app then sent the browser to ${withoutSecrets(leftFor.origin).slice(0, MAX_SHOWN)}, which is not the app’s own origin. If your app is behind a proxy, make sure that the route does not build its redirect from the host of the request`;
  if (reply.status !== 200) return `the browser ended on ${shownPath(end)}, which returned HTTP ${reply.status}`;
  const turnedAway = !shows(trip, asked) && (looksLikeRefusal(end.pathname) || asksToSignIn(reply.text));
  return turnedAway ? `the app then sent the browser to ${shownPath(end)}` : null;
}

/** Looks for the password page among the usual paths, as a signed-in customer. */
export async function findPasswordPage(trial: Trial, browser: Browser): Promise<string | undefined> {
  for (const path of PASSWORD_PATHS) {
    const url = trial.app + path;
    const trip = await browser.open(url);
    if ("state" in trip || Date.now() > trial.deadline) return undefined;
    if (shows(trip, url) && asksForNewPassword(trip.reply.text)) return url;
  }
  return undefined;
}

/**
 * Finds a page that this browser may see and a signed-out one may not. That proves that the app accepts the cookies.
 */
export async function findProtectedPage(trial: Trial, browser: Browser): Promise<string | undefined> {
  const landings = Object.values(trial.project.policy.defaultRedirects).filter((url) => isOnApp(trial, url));
  for (const url of new Set([...landings, ...["", ...PROTECTED_PATHS].map((path) => trial.app + path)])) {
    const stranger = await openPage(trial, newBrowser(trial), url);
    const turnedAway =
      stranger.reply.status === 401 || (stranger.stops.length > 1 && looksLikeRefusal(stranger.end.pathname));
    if (!turnedAway) continue;
    const { end, reply } = await openPage(trial, browser, url);
    // An app may redirect a new account elsewhere, for example to its onboarding.
    if (reply.status === 200 && !looksLikeRefusal(end.pathname)) return url;
  }
  return undefined;
}

/** A page that is little more than a script, which builds the app in the browser. */
export function isBuiltInBrowser(html: string): boolean {
  let text = "";
  let hidden = 0;
  let scripts = 0;
  const isHidden = (name: string): boolean => ["script", "style", "noscript", "title", "template"].includes(name);
  new Parser({
    onopentag(name) {
      if (name === "script") scripts++;
      if (isHidden(name)) hidden++;
    },
    onclosetag(name) {
      if (isHidden(name)) hidden--;
    },
    ontext(part) {
      if (hidden === 0) text += part.trim();
    },
  }).end(html);
  return scripts > 0 && text.length < 40;
}
