const HERE = "http://desk.invalid";

/** Where to go after sign-in: a page of this desk, or nowhere. */
export function returnPath(asked: string | undefined): string | undefined {
  if (!asked?.startsWith("/") || !URL.canParse(asked, HERE)) return undefined;
  const url = new URL(asked, HERE);
  url.searchParams.delete("_rsc");
  // The sandbox's /verify redirects onward, and "/.//host" becomes "//host".
  return url.origin === HERE && /^\/(?!api\b|sandbox\b)([a-z-]+(\/[a-z-]+)*)?$/.test(url.pathname)
    ? url.pathname + url.search
    : undefined;
}
