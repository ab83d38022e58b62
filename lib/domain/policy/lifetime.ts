import { ok, type Result } from "@/lib/domain/result/result";
import { invalid } from "@/lib/domain/text/fields";
import { counted } from "@/lib/domain/text/time";

const MAX_SECONDS = 366 * 86_400;
const UNITS: [name: string, seconds: number, spelled: RegExp][] = [
  ["week", 604_800, /^(w|weeks?)$/],
  ["day", 86_400, /^(d|days?)$/],
  ["hour", 3600, /^(h|hrs?|hours?)$/],
  ["minute", 60, /^(m|mins?|minutes?)$/],
  ["second", 1, /^(s|secs?|seconds?)$/],
];
const PART = /(\d+(?:\.\d+)?) ?([a-z]+)(?:,? (?:and )?|,)?/y;

function secondsIn(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  let total = 0;
  let rest = text;
  while (rest) {
    PART.lastIndex = 0;
    const [whole, amount, unit = ""] = PART.exec(rest) ?? [];
    const size = UNITS.find(([, , spelled]) => spelled.test(unit))?.[1];
    if (!whole || !size) return NaN;
    total += Number(amount) * size;
    rest = rest.slice(whole.length);
  }
  // Rounds, so that 1.1 hours is exactly 3960 seconds despite floating point.
  return Number(total.toFixed(3));
}

/** Takes "1 hour", "1h 30m" or Supabase's bare seconds. Null for none. */
export function parseLifetime(typed: string): Result<number | null> {
  const text = typed.trim().toLowerCase().replace(/\s+/g, " ");
  if (!text) return ok(null);
  const plain = text
    .replace(/^half an? /, "0.5 ")
    .replace(/^(an?|one) /, "1 ")
    .replace(/(?<=\d),(?=\d{3}\b)/g, "");
  const seconds = text.length > 100 ? NaN : secondsIn(plain);
  return Number.isInteger(seconds) && seconds > 0 && seconds <= MAX_SECONDS
    ? ok(seconds)
    : invalid("Enter a time of up to a year, such as 1 hour, or a whole number of seconds, such as 3600.");
}

/** Exact, so that saving it again changes nothing. */
export function lifetimeInWords(seconds: number): string {
  let rest = seconds;
  return UNITS.slice(1)
    .flatMap(([name, size]) => {
      const count = Math.floor(rest / size);
      rest %= size;
      return count > 0 ? counted(count, name) : [];
    })
    .join(" ");
}
