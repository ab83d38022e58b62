import { isGone, redirectOf, type Reply, unclear, visit } from "@/lib/adapters/network/visit";
import { type Destination, looksInternal } from "@/lib/domain/link/link-url";
import { ANY_TOKEN_VERSION, PAGE_MARK, PAGE_VERSION, VIA_AUTH_VERSION } from "@/lib/domain/messages/continue-page";
import { type Finding, failed, passed, unknown, warning } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";
import { type ContinuePage, readContinuePage } from "./read-page";
import { headerAllows, metaAllows } from "./script-policy";

const REPLACE = "Download the continue page from Settings, and deploy it at that URL.";
const LOGIN_PATH = /(log|sign)[-_]?(in|on)\b|\/auth\/?$/i;

export interface PageReply extends Reply {
  /** The path that answered, if redirects led away from the page's own. */
  movedTo?: string;
}

function sameDestination(one: Destination, other: Destination): boolean {
  const place = ({ url }: Destination): string => (URL.canParse(url) ? new URL(url).href : url);
  const typeName = ({ type }: Destination): string => type || "type";
  const sameNames = one.token === other.token && one.next === other.next && typeName(one) === typeName(other);
  return place(one) === place(other) && sameNames;
}

function shownAsPage({ headers }: Reply): boolean {
  if (/^\s*(?!inline\s*(;|$))[\w-]+\s*(;|$)/i.test(headers["content-disposition"] ?? "")) return false;
  const type = headers["content-type"];
  return type ? /^\s*text\/html\s*([;,]|$)/i.test(type) : !/nosniff/i.test(String(headers["x-content-type-options"]));
}

function mayRun({ script, policies }: ContinuePage, { headers }: Reply): boolean {
  if (!script) return true;
  const header = String(headers["content-security-policy"] ?? "");
  return headerAllows(header, script) && policies.every((policy) => metaAllows(policy, script));
}

/** A browser carries the fragment, and so the token, across a redirect that has none of its own. */
export async function visitPage(adapters: Adapters, url: string): Promise<PageReply | Finding> {
  const { pathname } = new URL(url);
  let last = pathname;
  const reply = await visit(adapters.network, url, "", (to) => {
    last = to.pathname;
    return !to.href.includes("#");
  });
  return "state" in reply || last === pathname ? reply : { ...reply, movedTo: last };
}

function otherPage(url: string, { movedTo }: PageReply): Finding {
  if (!movedTo)
    return failed(
      `${url} is not the continue page. It may be a page of your app, such as the sign-in page. ${REPLACE}`,
    );
  const cause = LOGIN_PATH.test(movedTo)
    ? "redirects to a login page, because your app's middleware blocks signed-out visitors"
    : "redirects to another page. The file may be missing, or your app's middleware may be blocking signed-out visitors";
  const fix = new URL(url).pathname.startsWith("/auth/")
    ? "Exclude this path from the middleware."
    : "Put the file at a path that needs no sign-in, such as /auth/continue.html, and enter that URL. Or exclude this path from the middleware.";
  return failed(`${url} ${cause}. ${fix}`);
}

/** Where a page should lead. */
interface Leads extends Destination {
  /** For a link that skips the confirm route. */
  verify?: string;
}

function judgeWorking(url: string, page: ContinuePage, leads: Leads): Finding {
  const otherVerify = Boolean(page.verify && leads.verify && page.verify !== leads.verify);
  const outdated = page.version < VIA_AUTH_VERSION || otherVerify;
  const beforeAnyToken = page.version < ANY_TOKEN_VERSION;
  const noted = (finding: Finding): Finding => ({
    ...finding,
    ...(outdated && { outdated }),
    ...(beforeAnyToken && { beforeAnyToken }),
  });
  if (looksInternal(leads.url) && !looksInternal(url))
    return noted(
      warning(
        `${url} leads to ${leads.url}, which looks like an internal URL. If customers cannot reach it, set the public auth URL, and download the page again.`,
      ),
    );
  if (outdated || page.version < PAGE_VERSION) return noted(warning(`${url} works, but is out of date. ${REPLACE}`));
  return passed(`${url} is a continue page, and leads to ${leads.url}.`);
}

/** `dead` is where a downloaded page would lead, if that destination has itself failed its check. */
export function judgePage(url: string, reply: PageReply | Finding, leads: Leads, dead?: Destination): Finding {
  if ("state" in reply) return reply;
  if (isGone(reply))
    return failed(`${url} returned HTTP ${reply.status}. Correct the URL, or deploy the continue page there.`);
  if (redirectOf(reply) !== undefined)
    return failed(`${url} redirects in a way that loses the link's token. Serve the page there without a redirect.`);
  // Bot filters answer 202 with a challenge.
  if (reply.status >= 300 || reply.status === 202) return unclear(url, reply);
  if (!shownAsPage(reply))
    return failed(
      `${url} is served as a download or as plain data, not as a page. Serve it as text/html, without Content-Disposition: attachment.`,
    );

  const page = readContinuePage(reply.text);
  if (!page && reply.cut && [PAGE_MARK, "<title>Continue<"].some((sign) => reply.text.includes(sign)))
    return unknown(`${url} starts like a continue page, but is too large for Linkdesk to read.`);
  if (!page) return otherPage(url, reply);
  if (page.destination && !sameDestination(page.destination, leads))
    return failed(
      dead && sameDestination(page.destination, dead)
        ? `${url} leads to ${dead.url}, which failed its own check. Fix that URL first.`
        : `${url} does not lead to ${leads.url}, where this project's links must go. ${REPLACE}`,
    );
  if (!mayRun(page, reply))
    return failed(
      `${url} is served with a Content-Security-Policy that blocks its script, so the page shows no button. Serve this file without that policy, or allow the script by its hash.`,
    );
  if (!page.destination || !page.script)
    return unknown(
      `${url} looks like a continue page, but its content was changed and it may not work. Serve the file exactly as you downloaded it.`,
    );
  return judgeWorking(url, page, leads);
}
