import { AsyncLocalStorage } from "node:async_hooks";

/** Microseconds since 1970, the precision at which Postgres keeps a time. */
export type Stamp = number;

export const SECOND = 1_000_000;

const clocks = new AsyncLocalStorage<() => number>();
let lastMillisecond = 0;
let ticks = 0;

/** Stamps taken within one millisecond still differ, since callers tell links apart by them. */
export function now(): Stamp {
  const millisecond = clocks.getStore()?.() ?? Date.now();
  ticks = millisecond === lastMillisecond ? ticks + 1 : 1;
  lastMillisecond = millisecond;
  return millisecond * 1000 + ticks;
}

/** Takes the stamps of `work` from `clock`, which gives milliseconds. Other work at the same time is not affected. */
export function withClock<T>(clock: () => number, work: () => T): T {
  return clocks.run(clock, work);
}

export function unixSeconds(stamp: Stamp): number {
  return Math.floor(stamp / SECOND);
}

/** RFC 3339 as Go writes it, without trailing zeros. */
export function formatStamp(stamp: Stamp, nanoseconds = 0): string {
  const whole = new Date(unixSeconds(stamp) * 1000).toISOString().slice(0, 19);
  const fraction = `.${String(stamp % SECOND).padStart(6, "0")}${String(nanoseconds).padStart(3, "0")}`;
  return `${whole}${fraction.replace(/\.?0+$/, "")}Z`;
}
