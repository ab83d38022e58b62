import { isIP } from "node:net";
import { onAllowList } from "../formats/allow-list";
import type { Call } from "../state/call";
import { parseUrl } from "../formats/go-url";
import type { SandboxSettings } from "../formats/settings";

const PLAIN_HOSTNAME = /^(?![.-])[a-z\d.-]+(?<![.-])$/i;

/** A redirect that is not allowed is no error: the next choice silently takes its place. */
export function chooseRedirect({ settings, request, query }: Call, fromBody = ""): string {
  const asked = request.headers.get("redirect_to") || query.get("redirect_to");
  const choices = [fromBody, asked, request.headers.get("referer")];
  return choices.find((url) => url && isAllowedRedirect(settings, url)) ?? settings.siteUrl;
}

function isAllowedRedirect(settings: SandboxSettings, url: string): boolean {
  const site = parseUrl(settings.siteUrl);
  const target = parseUrl(url);
  if (!site || !target) return false;
  const { scheme, hostname, port } = target;

  const anyPort = hostname === "localhost" || isLoopback(hostname);
  if (scheme === site.scheme && hostname === site.hostname && (anyPort || port === site.port)) return true;
  // A numeric host never reaches the list: loopback always passes, and any other always fails.
  if (isIP(hostname) || /^\d+$/.test(hostname)) return isLoopback(hostname);
  if (/^https?$/.test(scheme) && !PLAIN_HOSTNAME.test(hostname)) return false;
  return onAllowList(settings.allowList, url);
}

function isLoopback(hostname: string): boolean {
  return hostname === "::1" || (isIP(hostname) === 4 && hostname.startsWith("127."));
}
