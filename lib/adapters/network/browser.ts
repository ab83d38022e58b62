import { CookieJar, parse } from "tough-cookie";
import type { Cookie } from "@/lib/domain/app-test/session-cookie";
import { type Finding, unknown } from "@/lib/domain/policy/finding";
import type { Network } from "./network";
import { redirectOf, type Reply, visit } from "./visit";

/** Where a request led. */
export interface Trip {
  /** Every URL that was requested, in order. */
  stops: URL[];
  /** The last URL that was requested, and its reply. */
  end: URL;
  reply: Reply;
  /** A redirect to another origin, which was not followed. */
  leftFor: URL | null;
}

const MAX_STOPS = 10;
/** A click in webmail comes from another site, so the browser omits SameSite=Strict cookies, also after redirects. */
const FROM_MAIL = { sameSiteContext: "lax" } as const;

function browsersAccept(header: string): boolean {
  const cookie = parse(header);
  return cookie?.sameSite !== "none" || cookie.secure;
}

/** A browser with an empty cookie jar and no scripts. It calls one origin and no other, so a token goes nowhere else. */
export class Browser {
  readonly #network: Network;
  readonly #origin: string;
  readonly #jar = new CookieJar();

  constructor(network: Network, origin: string) {
    this.#network = network;
    this.#origin = origin;
  }

  /** The cookies that the browser would send to this URL. */
  cookiesFor(url: string): Cookie[] {
    return this.#jar.getCookiesSync(url, FROM_MAIL).map(({ key, value }) => ({ name: key, value }));
  }

  keep({ name, value }: Cookie): void {
    this.#jar.setCookieSync(`${name}=${value}; Path=/`, this.#origin);
  }

  async #get(url: URL): Promise<Reply | Finding> {
    const cookie = this.#jar.getCookieStringSync(url.href, FROM_MAIL);
    // A finding shows only the first part of the URL, because the rest may contain a token.
    const reply = await visit(
      this.#network,
      url.origin,
      url.pathname + url.search,
      () => false,
      cookie ? { cookie } : {},
    );
    if ("status" in reply)
      for (const header of reply.headers["set-cookie"]?.filter(browsersAccept) ?? [])
        this.#jar.setCookieSync(header, url.href, { ignoreError: true });
    return reply;
  }

  async open(link: string): Promise<Trip | Finding> {
    const stops: URL[] = [];
    let url = new URL(link);
    if (url.origin !== this.#origin) return unknown(`Linkdesk sends a test link only to ${this.#origin}.`);
    while (stops.push(url) <= MAX_STOPS) {
      const reply = await this.#get(url);
      if ("state" in reply) return reply;
      const location = redirectOf(reply);
      const next = location !== undefined && URL.canParse(location, url.href) ? new URL(location, url) : null;
      if (next?.origin !== this.#origin) return { stops, end: url, reply, leftFor: next };
      url = next;
    }
    return unknown(`${this.#origin} redirects more than ${MAX_STOPS} times, so it may have a redirect loop.`);
  }
}
