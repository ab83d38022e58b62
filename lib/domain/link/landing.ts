import { type ConfirmRoute, readConfirmRoute } from "./confirm-route";
import { isAbsolute, isWebUrl, pathOf } from "./redirect";
import { changesEmail, leadsToPassword, type LinkChoice } from "./types";

/** Where one link lands, and how it gets there. */
export interface Landing {
  /** The page that it is meant to end on. */
  url: string;
  /** The confirm route that it passes through. Null where it goes to GoTrue's own `/verify`. */
  route: ConfirmRoute | null;
  /** That page, in the form that the route or GoTrue takes. Empty for a route that takes none. */
  next: string;
  /** The project has a confirm route, which cannot serve this redirect. */
  skipsRoute: boolean;
}

interface AppSettings {
  confirmRoute: string;
  appUrl: string;
}

/** Wrongly says yes for two sites under a suffix such as co.uk. The link then simply keeps using the confirm route. */
function mayShareCookies(one: URL, other: URL): boolean {
  const site = ({ hostname }: URL): string => hostname.split(".").slice(-2).join(".");
  return site(one) === site(other);
}

function canServe({ destination, takes, isTemplate }: ConfirmRoute, url: string): boolean {
  // A native app needs the tokens themselves, and a route only sets a cookie.
  if (!isWebUrl(url)) return !isAbsolute(url);
  // A route saved as a plain URL gets every web redirect, as in earlier releases, because its app may pass the session
  // on.
  if (!isTemplate) return true;
  const route = new URL(destination.url);
  return takes === "url" ? mayShareCookies(route, new URL(url)) : route.origin === new URL(url).origin;
}

/** Where a link without a redirect lands. */
function usualLanding(route: ConfirmRoute | null, type: LinkChoice, home: string): string {
  if (!route?.isTemplate) return home;
  if (route.ownLanding && (leadsToPassword(type) || !route.forPasswords)) return route.ownLanding;
  const isNativeApp = isAbsolute(home) && !isWebUrl(home);
  return isNativeApp || (isWebUrl(home) && canServe(route, home)) ? home : new URL("/", route.destination.url).href;
}

/** `kept` is where GoTrue would land: the redirect that was `asked` for, or else the Site URL. */
export function landingOf(
  { confirmRoute, appUrl }: AppSettings,
  type: LinkChoice,
  asked: string,
  kept: string,
): Landing {
  const route = confirmRoute ? readConfirmRoute(confirmRoute) : null;
  const url = asked ? kept : usualLanding(route, type, appUrl || kept);
  if (!route || !canServe(route, url)) return { url, route: null, next: url, skipsRoute: route !== null };
  const next = { url, path: isWebUrl(url) ? pathOf(url) : "/", none: "" }[route.takes];
  return { url, route, next, skipsRoute: false };
}

/** Whether a reset or an invitation is led to a page that someone chose, and not just to wherever the app starts. */
export function hasChosenPage({ route }: Landing, asked: string): boolean {
  if (route?.takes === "none") return route.forPasswords;
  return asked !== "" || Boolean(route?.forPasswords && route.ownLanding);
}

/**
 * The path to which the continue page leads after signing someone in, or null if it only passes the link on. The page
 * can store a session only for its own origin, and one half of an email change gives no session.
 */
export function pathToSignInAt(pageUrl: string, type: LinkChoice, { url }: Landing): string | null {
  const onPageOrigin = isWebUrl(url) && new URL(url).origin === new URL(pageUrl).origin;
  return onPageOrigin && !changesEmail(type) ? pathOf(url) : null;
}
