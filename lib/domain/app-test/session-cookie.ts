export interface Cookie {
  name: string;
  value: string;
}

const SUPABASE_COOKIE = /^(__Host-|__Secure-)?sb-.+-auth-token$/;

function decoded(text: string, decode: (text: string) => string): string {
  try {
    return decode(text);
  } catch {
    return "";
  }
}

const fromBase64 = (text: string): string =>
  decoded(text, (encoded) => atob(encoded.replaceAll("-", "+").replaceAll("_", "/")));

/** A large session is split over `name.0`, `name.1` and so on. */
function joined(cookies: Cookie[]): Cookie[] {
  const whole = new Map<string, string>();
  for (const { name, value } of cookies.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
    const base = name.replace(/\.\d+$/, "");
    whole.set(base, (whole.get(base) ?? "") + value);
  }
  return [...whole].map(([name, value]) => ({ name, value }));
}

function holdsTokenOf(value: string, accountId: string): boolean {
  const text = value.startsWith("base64-") ? fromBase64(value.slice(7)) : decoded(value, decodeURIComponent);
  return text
    .split(/[^\w.-]+/)
    .some((word) => word.startsWith("eyJ") && fromBase64(word.split(".")[1] ?? "").includes(accountId));
}

/**
 * The name of the cookie that holds the account's Supabase session, if one does. Any other cookie, such as a language
 * or a tracker, proves nothing.
 */
export function sessionCookieAmong(cookies: Cookie[], accountId: string): string | undefined {
  return joined(cookies).find(
    ({ name, value }) => value !== "" && (SUPABASE_COOKIE.test(name) || holdsTokenOf(value, accountId)),
  )?.name;
}
