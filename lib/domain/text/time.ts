export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Rounds down, so that it never promises more time than there is. */
export function spanOf(ms: number): [count: number, unit: "minute" | "hour" | "day"] {
  if (ms < 2 * HOUR && ms !== HOUR) return [Math.floor(ms / MINUTE), "minute"];
  return ms < 2 * DAY ? [Math.floor(ms / HOUR), "hour"] : [Math.floor(ms / DAY), "day"];
}

export function spanInWords(ms: number): string {
  return ms < MINUTE ? "less than a minute" : counted(...spanOf(ms));
}

/**
 * Goes to the nearest hour, or a link that was just generated for 24 hours would show 23. Minutes are still rounded
 * down.
 */
export function timeLeftInWords(ms: number): string {
  return spanInWords(ms < 2 * HOUR ? ms : Math.round(ms / HOUR) * HOUR);
}

export function ago(time: number, now: number): string {
  return now - time < MINUTE ? "just now" : `${spanInWords(now - time)} ago`;
}

/** Rounds up, so that waiting this long is always enough. */
export function waitInWords(ms: number): string {
  return counted(Math.max(1, Math.ceil(ms / MINUTE)), "minute");
}

/** In UTC, so that the server, the browser and the audit log show the same time. */
export function moment(time: number): string {
  return `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
