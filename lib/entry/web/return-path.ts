const HERE = "http://desk.invalid";

/** Leaves the rest of the query as it was written. */
export function withoutFrameworkMark(path: string): string {
  return path.replace(/([?&])_rsc(=[^&#]*)?(&|$)/, (_, before: string, __, after: string) => (after ? before : ""));
}

/** Where to go after sign-in. Returns undefined for anything but a page of Linkdesk. */
export function returnPath(asked: string | undefined): string | undefined {
  if (!asked?.startsWith("/") || !URL.canParse(asked, HERE)) return undefined;
  const url = new URL(withoutFrameworkMark(asked), HERE);
  // Two open redirects are excluded: the sandbox's /verify redirects onward, and "/.//host" becomes "//host".
  return url.origin === HERE && /^\/(?!api\b|sandbox\b)([a-z-]+(\/[a-z-]+)*)?$/.test(url.pathname)
    ? url.pathname + url.search
    : undefined;
}
