import { ok, type Result } from "@/lib/domain/result/result";
import { invalid } from "@/lib/domain/text/fields";
import { holdsSecret } from "@/lib/domain/text/secrets";

const MAX_REDIRECT = 2000;

/** Accepts web URLs and app URLs. It also accepts incomplete ones, for which the rules suggest the full URL. */
export function parseRedirect(typed: string): Result<string> {
  if (typed.length > MAX_REDIRECT)
    return invalid(`A redirect can have at most ${MAX_REDIRECT.toLocaleString("en")} characters. Shorten it.`);
  const text = typed.trim();
  if (/^(javascript|vbscript|data|file|blob|about):/i.test(text)) {
    return invalid("That is not the URL of a page or an app. Use https://… or your app's own scheme.");
  }
  if (/[\s\p{C}]/u.test(text))
    return invalid("A redirect cannot contain spaces or hidden characters. Write a space as %20.");
  if (/%(?![0-9a-f]{2})/i.test(text))
    return invalid("A % in a redirect must start an escape code, such as %20. Write a literal % as %25.");
  if (holdsSecret(text))
    return invalid(
      "This redirect contains a link's token or a key. Enter only the page where the customer should land.",
    );
  return ok(text);
}

/** `localhost:3000/x` parses as a URL too, with the scheme "localhost". */
const HOST_AND_PORT = /^[\w.-]+:\d+([/?#]|$)/;

export function isAbsolute(redirect: string): boolean {
  return landingFault(redirect) === null;
}

export const isWebUrl = (text: string): boolean => /^https?:\/\/[^/\\]/i.test(text) && URL.canParse(text);

/** A browser reads `//host` and `/\host` as another site. */
export const isPath = (text: string): boolean => /^\/(?![/\\])/.test(text);

/** A URL's path, query and fragment, in a form that cannot be read as another site. */
export function pathOf(url: string): string {
  const { pathname, search, hash } = new URL(url);
  return pathname.replace(/^\/+/, "/") + search + hash;
}

/** What is wrong with a URL whose scheme is malformed, as a clause. Null if the URL is valid, or merely incomplete. */
export function malformation(url: string): string | null {
  if (/^https?(\/\/|;\/|:\\|:(?!\/\/)|:\/\/\/)/i.test(url)) return "a web URL must start with https:// or http://";
  if (/^(https?:\/\/){2}|^(?!https?:)h{0,2}t{1,3}p{1,2}s{0,2}:\/\//i.test(url))
    return "its start looks like a mistyped https://";
  if (/^[a-z][\w+-]*;?\/\//i.test(url)) return "the colon before // is missing";
  const scheme = HOST_AND_PORT.test(url) ? undefined : /^([^:/?#]*):/.exec(url)?.[1];
  if (scheme === undefined) return null;
  const stray = /[^a-z0-9+.-]/iu.exec(scheme)?.[0];
  if (stray) return `a scheme (the part before the colon) cannot contain ${stray}, only letters, digits, + . and -`;
  if (!/^[a-z]/i.test(scheme)) return "a scheme (the part before the colon) must start with a letter";
  return URL.canParse(url) ? null : "its host or port is not valid";
}

/** Why a browser cannot land on this URL, as a clause. The browser would read it as a path on the auth server. */
export function landingFault(url: string): string | null {
  const whole = URL.canParse(url) && !HOST_AND_PORT.test(url);
  return malformation(url) ?? (whole ? null : "it does not start with a scheme such as https://");
}

/**
 * How a URL that parses still looks like an allow list, as a clause. GoTrue takes such a Site URL as it is. The query is
 * not looked at, because it may well hold other URLs.
 */
export function listLikeFault(url: string): string | null {
  const [place = ""] = url.split(/[?#]/);
  const secondUrl = /([,;|\s]|%20)["']?[a-z][\w+.-]*:\/\//i.test(place);
  const secondHost = /^https?:\/\/[^/]*[,;]|\/[,;][\w-]+\.[a-z]/i.test(place);
  if (secondUrl || secondHost) return "is several URLs in one";
  return place.includes("*") ? "has a wildcard (*)" : null;
}

/**
 * An entry of the allow list matches itself, so GoTrue keeps it as a redirect. A * inside a query's value is left alone,
 * since apps use it there, as in ?search=a*.
 */
export function hasWildcard(redirect: string): boolean {
  const [place = ""] = redirect.split(/[?#]/);
  return /\*|\{[^{}]*,[^{}]*\}|\[!?\w-\w\]/.test(place) || /[?#&]\/?\*+$|\*\*/.test(redirect);
}

/** The page that is left of an allow list's entry without the wildcard at its end, if that is a whole URL. */
export function withoutWildcard(redirect: string): string | undefined {
  const plain = redirect.replace(/(?:(\/)|[?#]?)\*+$/, "$1");
  return isAbsolute(plain) && !hasWildcard(plain) && !/(:\/\/|[=&.-])$/.test(plain) ? plain : undefined;
}

export function isLoopback(url: string): boolean {
  return URL.canParse(url) && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(url).hostname);
}

/** GoTrue drops these whatever its allow list says, unless they are on the Site URL's own host. */
export function hasUnlistableHost(url: string): boolean {
  const host = /^https?:\/\/(?:[^/?#]*@)?(\[[^\]]*\]|[^:/?#]*)/i.exec(url)?.[1];
  return host !== undefined && !isLoopback(url) && /^[\d.]+$|[^a-z0-9.-]/i.test(host);
}

/** What someone who typed `app.example.com/reset` or `reset` most likely meant. A path needs the Site URL. */
export function absoluteForm(redirect: string, siteUrl?: string): string | undefined {
  if (malformation(redirect)) return undefined;
  const rest = redirect.replace(/^\/\//, "");
  if (/^((?:[\w-]+\.)+[\w-]+|localhost)(:\d+)?([/?#]|$)/.test(rest)) {
    const whole = `${isLoopback(`http://${rest}`) ? "http" : "https"}://${rest}`;
    return isAbsolute(whole) ? whole : undefined;
  }
  const meansPath = isPath(redirect) || /^[\w-]+([/?]|$)/.test(redirect);
  return meansPath && siteUrl && URL.canParse(redirect, siteUrl) ? new URL(redirect, siteUrl).href : undefined;
}

/** The URL to ask GoTrue about: the redirect, the full URL that would be suggested for it, or else the Site URL. */
export function redirectToProbe(redirect: string): string {
  return isAbsolute(redirect) ? redirect : (absoluteForm(redirect) ?? "");
}
