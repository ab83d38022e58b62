import { ok, type Result } from "@/lib/domain/result/result";
import { invalid } from "@/lib/domain/text/fields";
import { holdsSecret } from "@/lib/domain/text/secrets";
import { isPath, isWebUrl } from "./redirect";

/** Where a token is redeemed, and what that place calls the token and the redirect. */
export interface Destination {
  /** It may hold a fixed query of its own. */
  url: string;
  token: string;
  next: string;
  /** The name of the parameter for the link's type, if it is not `type`. */
  type?: string;
}

/** How a route is told where to go after the sign-in. */
export type RedirectForm = "path" | "url" | "none";

export interface ConfirmRoute {
  destination: Destination;
  takes: RedirectForm;
  /** False for a bare URL, which gets `token_hash`, `type` and a whole URL as `next`. */
  isTemplate: boolean;
  /** The page that the template itself names, as a whole URL. */
  ownLanding: string | null;
  /** The template is for a reset or an invitation, so the page that it names is a password page. */
  forPasswords: boolean;
}

export const SITE_URL = "{{ .SiteURL }}";
const TOKEN_HASH = "{{ .TokenHash }}";
const REDIRECT_TO = "{{ .RedirectTo }}";
const OTP_TYPES = ["email", "magiclink", "recovery", "invite", "signup", "email_change"];
const MAX_LENGTH = 500;
const EXAMPLE = `${SITE_URL}/auth/confirm?token_hash=${TOKEN_HASH}&type=email&next=/`;

interface Parameter {
  name: string;
  value: string;
  /** The text as it was written, with its escapes. */
  written: string;
}

function parametersOf(route: string): Parameter[] {
  const query = route.includes("?") ? route.slice(route.indexOf("?") + 1) : "";
  return query
    .split("&")
    .filter(Boolean)
    .map((written) => {
      const [name = "", value = ""] = [...new URLSearchParams(written)][0] ?? [];
      return { name, value, written };
    });
}

/** For a route as it is stored: a whole URL, with or without a template's variables. */
export function readConfirmRoute(stored: string): ConfirmRoute {
  const parameters = parametersOf(stored);
  const token = parameters.find(({ value }) => value === TOKEN_HASH);
  if (!token) {
    const destination = { url: stored, token: "token_hash", next: "next" };
    return { destination, takes: "url", isTemplate: false, ownLanding: null, forPasswords: false };
  }
  const type =
    parameters.find(({ name }) => name === "type") ?? parameters.find(({ value }) => OTP_TYPES.includes(value));
  const variable = parameters.find(({ value }) => value === REDIRECT_TO);
  const fixed = variable ? undefined : parameters.find(({ value }) => isPath(value) || isWebUrl(value));
  const redirect = variable ?? fixed;
  const others = parameters.filter((each) => ![token, type, redirect].includes(each)).map(({ written }) => written);
  const base = stored.slice(0, stored.indexOf("?"));
  return {
    destination: {
      url: others.length > 0 ? `${base}?${others.join("&")}` : base,
      token: token.name,
      next: redirect?.name ?? "next",
      ...(type && type.name !== "type" && { type: type.name }),
    },
    takes: formOf(redirect),
    isTemplate: true,
    ownLanding: fixed ? new URL(fixed.value, base).href : null,
    forPasswords: type?.value === "recovery" || type?.value === "invite",
  };
}

function formOf(redirect: Parameter | undefined): RedirectForm {
  if (!redirect) return "none";
  return isPath(redirect.value) ? "path" : "url";
}

/** The template for a route that takes this form. `home` is the path where links without a redirect land. */
export function routeTemplate(
  { url, token, type = "type", next }: Destination,
  takes: RedirectForm,
  home: string,
): string {
  const redirect = { path: `&${next}=${home}`, url: `&${next}=${REDIRECT_TO}`, none: "" }[takes];
  return `${url}${url.includes("?") ? "&" : "?"}${token}=${TOKEN_HASH}&${type}=email${redirect}`;
}

/** People paste the link alone, or the HTML around it. */
function linkIn(typed: string): string {
  const hrefs = [...typed.matchAll(/href\s*=\s*(?:"([^"]*)"|'([^']*)')/gi)].map((match) => match[1] ?? match[2] ?? "");
  const link = hrefs.find((href) => href.includes(".TokenHash")) ?? hrefs[0] ?? typed;
  return (
    link
      .trim()
      .replaceAll("&amp;", "&")
      .replace(/\{\{-?\s*\.(\w+)\s*(?:\|\s*urlquery\s*)?-?\}\}/g, "{{ .$1 }}")
      // Without a redirect, Supabase fills in the Site URL there.
      .replace(/^\{\{ \.RedirectTo \}\}(?=\/)/, SITE_URL)
  );
}

function templateFault(link: string): string | null {
  if (link.includes("{{ .ConfirmationURL }}"))
    return "{{ .ConfirmationURL }} is Supabase’s own link, so this template uses no confirm route. Leave the field empty.";
  if (link.startsWith(REDIRECT_TO))
    return `Write the route’s own URL in place of the first ${REDIRECT_TO}, such as ${SITE_URL}/auth/confirm.`;
  const values = parametersOf(link).map(({ value }) => value);
  if (values.filter((value) => value === TOKEN_HASH).length !== 1)
    return `The link needs ${TOKEN_HASH} once, as the value of a parameter, such as ${EXAMPLE}.`;
  if (values.filter((value) => value === REDIRECT_TO).length > 1) return `The link can have ${REDIRECT_TO} only once.`;
  const unfilled = [link.replace(/\?.*/s, ""), ...values]
    .filter((part) => part !== TOKEN_HASH && part !== REDIRECT_TO)
    .map((part) => (part.startsWith(SITE_URL) ? part.slice(SITE_URL.length) : part))
    .find((part) => /\{\{|\}\}/.test(part));
  if (unfilled === undefined) return null;
  return `Linkdesk cannot fill in ${unfilled}. It supports ${SITE_URL} at the start of the URL, and ${TOKEN_HASH} and ${REDIRECT_TO} as whole parameter values. Remove any other placeholder.`;
}

/** The result may still start with a path or `{{ .SiteURL }}`. Saving the settings turns those into a full URL. */
export function parseConfirmRoute(typed: string): Result<string> {
  const link = typed.length > 20 * MAX_LENGTH ? typed : linkIn(typed);
  if (!link) return ok("");
  if (link.length > MAX_LENGTH)
    return invalid(`A confirm route can have at most ${MAX_LENGTH} characters. Shorten it.`);
  if (holdsSecret(link))
    return invalid(
      "This URL contains a real link’s token. Paste the link from the email template, or only the route’s URL.",
    );
  const isTemplate = link.replace(SITE_URL, "").includes("{{");
  const fault = isTemplate && templateFault(link);
  if (fault) return invalid(fault);

  const sample = link.replace(/^\{\{ \.SiteURL \}\}(?=[/?]|$)|^(?=\/(?![/\\]))/, "https://app.example.com");
  const plain = sample.replace(/\{\{ \.\w+ \}\}/g, "x");
  const hostIsWritten = /^https?:\/\/[^{/?]+([/?]|$)/i.test(sample);
  if (!hostIsWritten || !isWebUrl(plain) || /[\s#]/.test(plain) || new URL(plain).username)
    return invalid(
      `Enter a URL without a # or user name, such as https://app.example.com/auth/confirm, or the link from your email template, such as ${EXAMPLE}.`,
    );
  return ok(isTemplate || sample !== link ? link : new URL(link).href);
}
