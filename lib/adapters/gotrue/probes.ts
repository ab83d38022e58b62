import { unescape } from "node:querystring";
import { LRUCache } from "lru-cache";
import { isAbsolute } from "@/lib/domain/link/redirect";
import type { RedirectLanding, ServerSettings } from "@/lib/domain/link/server";
import { MINUTE } from "@/lib/domain/text/time";
import type { GoTrue } from "./client";
import { AUTOCONFIRMS_CHANGES, isOlder } from "./version";

const MAX_REMEMBERED = 500;
const AFTER_FAILURE_MS = 10_000;

/**
 * The host and path exactly as GoTrue compares them. GoTrue may re-encode a redirect, but never drops only a part of
 * it.
 */
function place(url: string): string {
  return unescape(url.replace(/^[^:]*|\/?([?#].*)?$/gs, ""));
}

/** Caches what a server reveals about its own configuration. `undefined` means that it did not say. */
export class Probes {
  readonly #gotrue: GoTrue;
  readonly #remembered = new LRUCache<string, { until: number; answer: Promise<unknown> }>({ max: MAX_REMEMBERED });
  #siteUnusable = false;
  /** The last settings seen, however old. They tell which other calls are worth making in parallel. */
  lastSettings: ServerSettings | undefined;
  #autoconfirmSeen = false;

  constructor(gotrue: GoTrue) {
    this.#gotrue = gotrue;
  }

  #remember<T>(
    question: string,
    ask: () => Promise<T | undefined>,
    keepMs: (answer: T) => number,
  ): Promise<T | undefined> {
    const known = this.#remembered.get(question);
    if (known && known.until > Date.now()) return known.answer as Promise<T | undefined>;
    const entry = { until: Infinity, answer: ask() };
    this.#remembered.set(question, entry);
    void entry.answer.then(
      (answer) => (entry.until = Date.now() + (answer === undefined ? AFTER_FAILURE_MS : keepMs(answer))),
    );
    return entry.answer;
  }

  forget(): void {
    this.#remembered.clear();
  }

  forgetSettings(): void {
    this.#remembered.delete("settings");
    this.#remembered.delete("secure change");
  }

  /**
   * Each probe counts against GoTrue's rate limit on /verify. A rejected redirect is cached only briefly, because
   * someone is probably about to fix it.
   */
  redirect(asked: string): Promise<RedirectLanding | undefined> {
    const ask = async (): Promise<RedirectLanding | undefined> => {
      const lands = await this.#gotrue.landingOf(asked);
      if (lands === undefined) return undefined;
      const unusable = !isAbsolute(lands);
      const kept = !unusable && (asked === "" || place(lands) === place(asked));
      if (asked === "" || !kept) this.#siteUnusable = unusable;
      return { lands, kept, unusable };
    };
    return this.#remember(`redirect ${asked}`, ask, ({ kept }) => (kept ? 10 * MINUTE : MINUTE / 2));
  }

  /** A link without a redirect waits for a probe only if the Site URL was unusable when last seen. */
  async siteIfDoubtful(): Promise<RedirectLanding | undefined> {
    return this.#siteUnusable ? this.redirect("") : undefined;
  }

  settings(): Promise<ServerSettings | undefined> {
    const ask = async (): Promise<ServerSettings | undefined> => {
      const [reply, early] = await Promise.all([
        this.#gotrue.settings(),
        this.#autoconfirmSeen ? this.#gotrue.health() : undefined,
      ]);
      if (!reply.ok) return undefined;
      this.#autoconfirmSeen = reply.value.autoconfirm;
      const health = early ?? (reply.value.autoconfirm ? await this.#gotrue.health() : undefined);
      const tooOld = health?.ok && isOlder(health.value.version, AUTOCONFIRMS_CHANGES);
      return (this.lastSettings = tooOld ? { ...reply.value, autoconfirm: false } : reply.value);
    };
    return this.#remember("settings", ask, () => 5 * MINUTE);
  }

  /**
   * GoTrue reveals this only if `email` has an account, so callers share an answer but not a call that is still
   * running.
   */
  async secureEmailChange(email: string): Promise<boolean | undefined> {
    const known = this.#remembered.get("secure change");
    if (known && known.until > Date.now()) return known.answer as Promise<boolean>;
    const answer = await this.#gotrue.secureEmailChange(email);
    if (answer !== undefined)
      this.#remembered.set("secure change", { until: Date.now() + MINUTE, answer: Promise.resolve(answer) });
    return answer;
  }
}
