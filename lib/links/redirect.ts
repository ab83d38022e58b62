import { ok, type Result } from "@/lib/result";
import { invalid } from "@/lib/text/fields";
import { holdsSecret } from "@/lib/text/secrets";

const MAX_REDIRECT = 2000;

/** Accepts web and app addresses, and incomplete ones, for which the rules offer the whole form. */
export function parseRedirect(typed: string): Result<string> {
  if (typed.length > MAX_REDIRECT)
    return invalid(`A redirect can have at most ${MAX_REDIRECT.toLocaleString("en")} characters. Shorten it.`);
  const text = typed.trim();
  if (/^(javascript|vbscript|data|file|blob|about):/i.test(text)) {
    return invalid("That is not the address of a page or an app. Use https://… or your app's own scheme.");
  }
  if (/[\s\p{C}]/u.test(text))
    return invalid("A redirect cannot hold spaces or hidden characters. Write a space as %20.");
  if (/%(?![0-9a-f]{2})/i.test(text))
    return invalid("A % in a redirect must start an escape. Write a % itself as %25.");
  if (holdsSecret(text))
    return invalid("That holds a link's token or a key. Enter only the page where the customer should land.");
  return ok(text);
}

/** `localhost:3000/x` parses as a URL too, with the scheme "localhost". */
export function isAbsolute(redirect: string): boolean {
  return URL.canParse(redirect) && !/^[\w.-]+:\d+([/?#]|$)/.test(redirect);
}

export function isLoopback(address: string): boolean {
  return URL.canParse(address) && /^(localhost|127(\.\d+){3}|\[::1\])$/.test(new URL(address).hostname);
}

/** What someone who typed `app.example.com/reset` or `/reset` most likely meant. */
export function absoluteForm(redirect: string, siteUrl: string | undefined): string | undefined {
  const host = /^(?:\/\/)?((?:[\w-]+\.)+[\w-]+|localhost)(:\d+)?([/?#]|$)/.exec(redirect);
  if (host) {
    const rest = redirect.replace(/^\/\//, "");
    return `${isLoopback(`http://${rest}`) ? "http" : "https"}://${rest}`;
  }
  return siteUrl && URL.canParse(redirect, siteUrl) ? new URL(redirect, siteUrl).href : undefined;
}
