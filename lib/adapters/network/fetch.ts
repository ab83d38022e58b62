import { reasonFor } from "./silence";
import { type Answer, exchange } from "./transport";
import type { Network } from "./network";

const TIMEOUT_MS = 10_000;
const MAX_REDIRECTS = 5;

function responseOf({ status, headers, start }: Answer, url: string): Response {
  const pairs = Object.entries(headers).flatMap(([name, values = []]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  const body = [204, 205, 304].includes(status) ? null : new Uint8Array(start ?? []);
  return Object.defineProperty(new Response(body, { status, headers: pairs }), "url", { value: url });
}

/**
 * A `fetch` that uses Linkdesk's proxy and certificate authorities. It follows redirects only for GET, and its errors
 * say what to change.
 */
export function fetchOver(network: Network): typeof fetch {
  return async (input, init) => {
    const request = new Request(input, init);
    const { method, signal } = request;
    const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
    let headers = Object.fromEntries(request.headers);
    let url = new URL(request.url);
    for (let hops = 0; hops <= MAX_REDIRECTS && /^https?:$/.test(url.protocol); hops++) {
      const answer = await exchange(network, {
        method,
        url: url.href,
        headers: { ...headers, "accept-encoding": "identity" },
        body,
        signal,
        timeoutMs: TIMEOUT_MS,
        firstBytes: Infinity,
      });
      signal.throwIfAborted();
      if (!("status" in answer)) {
        const { why, advice = "" } = reasonFor(answer);
        const cause = Object.assign(new Error(answer.cause), { code: answer.cause });
        throw new TypeError(`The call to ${url.host} failed: ${why}. ${advice}`.trim(), { cause });
      }
      const location = [301, 302, 303, 307, 308].includes(answer.status) && answer.headers.location;
      if (!location || request.redirect === "manual" || method !== "GET") return responseOf(answer, url.href);
      if (request.redirect === "error") break;
      const to = new URL(location, url);
      // Credentials are meant only for the original host.
      if (to.origin !== url.origin) headers = { accept: headers.accept ?? "*/*" };
      url = to;
    }
    throw new TypeError(
      `The call to ${new URL(request.url).host} failed: it redirects to a URL that Linkdesk does not follow.`,
    );
  };
}
