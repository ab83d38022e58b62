import type { IncomingHttpHeaders } from "node:http";
import { brotliDecompressSync, constants, unzipSync } from "node:zlib";
import { isLoopback } from "@/lib/domain/link/redirect";
import { type Finding, unknown } from "@/lib/domain/policy/finding";
import type { Network } from "./network";
import { reasonFor } from "./silence";
import { type Answer, exchange } from "./transport";

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
  /** The body was longer than Linkdesk reads. */
  cut: boolean;
}

/** Whether to follow a redirect because the page has moved, instead of taking the redirect as the answer. */
type Follow = (to: URL, from: URL) => boolean;

const MAX_BYTES = 512 * 1024;
const MAX_REDIRECTS = 5;
const TIME_MS = 5000;
// RFC 2606 and 6761 keep these names for documentation and tests.
const EXAMPLE_HOST = /(^|\.)(example\.(com|net|org)|example|test|invalid)\.?$/;
const HEADERS = { accept: "text/html,*/*", "accept-encoding": "identity" };

function silenceInWords(cause: string): string {
  if (cause === "timeout") return `did not respond within ${TIME_MS / 1000} s`;
  if (cause === "ECONNREFUSED") return "refuses the connection";
  if (/ENOTFOUND|EAI_/.test(cause)) return "has a host name that Linkdesk cannot resolve";
  return "could not be reached";
}

/** A redirect from an outside server must not lead Linkdesk to other machines on its own network. */
function sameHost(to: URL, from: URL): boolean {
  const bare = ({ hostname }: URL): string => hostname.replace(/^www\./, "");
  return bare(to) === bare(from) || (isLoopback(to.href) && isLoopback(from.href));
}

/** Storage buckets send a file as compressed as it was uploaded, whatever was asked for. */
function textOf({ headers, text, start }: Answer): string | null {
  const encoding = headers["content-encoding"]?.toLowerCase() ?? "identity";
  if (encoding === "identity" || !start?.length) return text;
  try {
    const limit = { maxOutputLength: MAX_BYTES };
    if (encoding === "br") return brotliDecompressSync(start, limit).toString();
    return unzipSync(start, { ...limit, finishFlush: constants.Z_SYNC_FLUSH }).toString();
  } catch {
    return null;
  }
}

export function redirectOf({ status, headers }: Pick<Reply, "status" | "headers">): string | undefined {
  return [301, 302, 303, 307, 308].includes(status) ? headers.location : undefined;
}

export function isGone({ status }: Reply): boolean {
  return status === 404 || status === 410;
}

/** For a status that may come from a firewall or an outage, and not from the page itself. */
export function unclear(url: string, { status }: Reply): Finding {
  const guess =
    status >= 500 ? "It may be temporarily down" : "A sign-in page or a bot filter may be blocking Linkdesk";
  return unknown(`${url} returned HTTP ${status}. ${guess}.`);
}

/** A GET as a customer's browser makes it, without key or cookie, and bounded in time, size and redirects. */
export async function visit(
  network: Network,
  startUrl: string,
  query: string,
  follow: Follow,
  headers: Record<string, string> = {},
): Promise<Reply | Finding> {
  let url = new URL(startUrl + query);
  if (EXAMPLE_HOST.test(url.hostname))
    return unknown(`${startUrl} is an example URL, which Linkdesk does not call. Enter your own URL.`);
  const deadline = Date.now() + TIME_MS;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const timeoutMs = Math.max(1, deadline - Date.now());
    const call = {
      method: "GET",
      url: url.href,
      headers: { ...HEADERS, ...headers },
      timeoutMs,
      firstBytes: MAX_BYTES,
    };
    const answer = await exchange(network, call);
    if (!("status" in answer)) {
      const { why, advice } = reasonFor(answer);
      if (advice) return unknown(`${startUrl} could not be reached: ${why}. ${advice}`);
      return unknown(
        `${startUrl} ${silenceInWords(answer.cause)}. The URL may be mistyped, or may not be reachable from the Linkdesk server.`,
      );
    }
    const location = redirectOf(answer);
    const to = location !== undefined && URL.canParse(location, url.href) ? new URL(location, url) : null;
    if (!to || !/^https?:$/.test(to.protocol) || !follow(to, url)) {
      const text = textOf(answer);
      if (text === null) return unknown(`${startUrl} sent a response that Linkdesk cannot decompress.`);
      return { status: answer.status, headers: answer.headers, text, cut: answer.start?.length === MAX_BYTES };
    }
    if (!sameHost(to, url) || to.username || to.password)
      return unknown(
        `${startUrl} redirects to another host, and Linkdesk does not follow such redirects. If the page has moved, enter its new URL.`,
      );
    url = to;
  }
  return unknown(`${startUrl} redirects more than ${MAX_REDIRECTS} times, so it may have a redirect loop.`);
}
