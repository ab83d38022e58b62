import { MINUTE } from "@/lib/domain/text/time";
import type { Pace } from "./transport";

/** Messages are spread out evenly, but an hourly or daily limit must not delay the second message for long. */
const LONGEST_GAP_MS = 2000;

/** Gives out turns to send, in order, within the provider's limits on connections and rate. */
export class SendQueue {
  readonly #pace: Pace;
  readonly #waiting = new Set<() => void>();
  #starts: number[] = [];
  #active = 0;
  #reducedLimit = { to: 0, until: 0 };
  #timer: NodeJS.Timeout | undefined;

  constructor(pace: Pace) {
    this.#pace = pace;
  }

  /** Resolves to false if no turn came in time. If it resolves to true, the caller must call `leave` afterwards. */
  enter(withinMs: number): Promise<boolean> {
    if (this.#waitMs() > withinMs) return Promise.resolve(false);
    return new Promise((resolve) => {
      const admit = (): void => {
        clearTimeout(timer);
        resolve(true);
      };
      const timer = setTimeout(() => {
        this.#waiting.delete(admit);
        this.#advance();
        resolve(false);
      }, withinMs);
      this.#waiting.add(admit);
      this.#advance();
    });
  }

  /** A busy server gets fewer connections for a while: other programs may share its limit. */
  leave(serverBusy: boolean): void {
    this.#active--;
    if (serverBusy) this.#reducedLimit = { to: Math.max(1, this.#active), until: performance.now() + MINUTE };
    this.#advance();
  }

  #waitMs(): number {
    const { rateLimit, rateDelta } = this.#pace;
    const last = this.#starts.at(-1);
    if (!rateLimit || last === undefined) return 0;
    const spread = last + Math.min(rateDelta / rateLimit, LONGEST_GAP_MS);
    return Math.max(spread, (this.#starts.at(-rateLimit) ?? -Infinity) + rateDelta) - performance.now();
  }

  #advance(): void {
    clearTimeout(this.#timer);
    for (const admit of this.#waiting) {
      const now = performance.now();
      if (this.#active >= (now < this.#reducedLimit.until ? this.#reducedLimit.to : this.#pace.maxConnections)) return;
      const waitMs = this.#waitMs();
      if (waitMs > 0) {
        this.#timer = setTimeout(() => this.#advance(), Math.min(waitMs, MINUTE));
        return;
      }
      this.#starts = [...this.#starts.filter((start) => start > now - this.#pace.rateDelta), now];
      this.#active++;
      this.#waiting.delete(admit);
      admit();
    }
  }
}
