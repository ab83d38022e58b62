import type { LinkReply } from "@/lib/gotrue/replies";
import type { Policy } from "@/lib/projects/policy";

type Token = Pick<LinkReply, "actionLink" | "tokenHash" | "verifiesAs" | "redirectTo">;
type Routes = Pick<Policy, "publicAuthUrl" | "confirmRoute">;

const INTERNAL_HOST = /^[^.]+$|\.(internal|local|lan|svc)$|^(10|127|192\.168|172\.(1[6-9]|2\d|3[01]))\.[\d.]+$/;

const withoutQuery = (link: string): string => link.replace(/[?#].*/s, "");

function withQuery(base: string, query: Record<string, string>): string {
  // Mail and chat programs end a link at a quote or bracket, and leave off a closing full stop.
  const encode = (text: string): string =>
    encodeURIComponent(text).replace(/[!'()*]|\.$/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
  const pairs = Object.entries(query).map(([name, value]) => `${name}=${encode(value)}`);
  return `${base}${base.includes("?") ? "&" : "?"}${pairs.join("&")}`;
}

/** Always written anew, since GoTrue leaves a redirect's + and % unescaped and so lands somewhere else. */
export function linkAddress(
  { actionLink, tokenHash, verifiesAs: type, redirectTo }: Token,
  { publicAuthUrl, confirmRoute }: Routes,
): string {
  if (confirmRoute) return withQuery(confirmRoute, { token_hash: tokenHash, type, next: redirectTo });
  return withQuery(publicAuthUrl ? `${publicAuthUrl}/verify` : withoutQuery(actionLink), {
    token: tokenHash,
    type,
    redirect_to: redirectTo,
  });
}

/** A self-hosted server may name an internal host in its links, or leave out the gateway's path. */
export function doubtfulBase(
  actionLink: string,
  authUrl: string,
  { publicAuthUrl, confirmRoute }: Routes,
): string | null {
  if (publicAuthUrl || confirmRoute) return null;
  const [link, auth] = [new URL(actionLink), new URL(authUrl)];
  const allLocal = [link, auth].every(({ hostname }) => /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname));
  const internal = !allLocal && INTERNAL_HOST.test(link.hostname);
  const lacksPath = auth.pathname !== "/" && link.pathname === "/verify";
  return internal || lacksPath ? withoutQuery(actionLink) : null;
}
