import { isGone } from "@/lib/adapters/network/visit";
import { CONFIRM_PATHS, isSamePage, MADE_UP_PATH } from "@/lib/domain/app-test/usual-paths";
import { type Destination, readConfirmRoute, routeTemplate } from "@/lib/domain/link/confirm-route";
import { pathOf } from "@/lib/domain/link/redirect";
import { findProtectedPage, isOnApp } from "./app-pages";
import { type Attempt, followLink, type Trial } from "./test-links";

export type Search =
  /** A route that signs in, as it would be saved. */
  | { found: "route"; route: string }
  /** A route that uses the link up, and leaves the browser signed out. */
  | { found: "no session"; url: string; attempt: Attempt }
  | { found: "nothing" };

/**
 * Looks for a cookie that holds the Supabase session. If the app has its own session cookie, a protected page must
 * open.
 */
export async function isSignedIn(trial: Trial, { redeemed, sessionCookie, browser, asked }: Attempt): Promise<boolean> {
  if (!redeemed || sessionCookie) return redeemed;
  return browser.cookiesFor(asked).length > 0 && (await findProtectedPage(trial, browser)) !== undefined;
}

function wentWhereAsked({ trip, asked }: Attempt): boolean {
  return trip.stops.slice(1).some(({ pathname }) => isSamePage(pathname, new URL(asked).pathname));
}

/** Tries each way of writing the link for one route, and prefers the first that also goes where it is asked to. */
async function tryRoute(trial: Trial, destination: Destination, saved?: string): Promise<Search> {
  const home = pathOf(trial.app);
  const forms = [routeTemplate(destination, "path", home), routeTemplate(destination, "url", home)];
  let best: Search = { found: "nothing" };
  for (const route of new Set(saved ? [saved, ...forms] : forms)) {
    const attempt = await followLink(trial, route, "magiclink", trial.app + MADE_UP_PATH);
    const signedIn = await isSignedIn(trial, attempt);
    if (signedIn && wentWhereAsked(attempt)) return { found: "route", route };
    if (signedIn) {
      const takesNone = saved && readConfirmRoute(saved).takes === "none";
      best = { found: "route", route: takesNone ? saved : routeTemplate(destination, "none", home) };
    } else if (attempt.redeemed && best.found === "nothing")
      best = { found: "no session", url: destination.url, attempt };
    else if (!attempt.redeemed && isGone(attempt.trip.reply)) break;
  }
  return best;
}

/** An app may redirect its home page to a language prefix, and have its routes only under that prefix. */
function usualRoutes({ app }: Trial, home: URL): string[] {
  const language = /^\/[a-z]{2}(-[a-z]{2,4})?(?=\/|$)/i.exec(home.pathname)?.[0];
  const bases = new Set([app, ...(language ? [home.origin + language] : [])]);
  return [...bases].flatMap((base) => CONFIRM_PATHS.map((path) => base + path));
}

/** Tries the saved route first, and then the usual paths. `home` is the URL that the app's home page redirected to. */
export async function findRoute(trial: Trial, home: URL): Promise<Search> {
  const saved = trial.project.policy.confirmRoute;
  let best: Search = isOnApp(trial, saved)
    ? await tryRoute(trial, readConfirmRoute(saved).destination, saved)
    : { found: "nothing" };
  for (const url of usualRoutes(trial, home)) {
    if (best.found === "route") break;
    const search = await tryRoute(trial, { url, token: "token_hash", next: "next" });
    if (search.found === "route" || best.found === "nothing") best = search;
  }
  return best;
}
