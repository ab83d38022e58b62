import { belongsToSession, sessionCookies } from "@/lib/domain/messages/stored-session";

/** The same lifetime as the cookies of @supabase/ssr. */
const LIFETIME_SECONDS = 400 * 24 * 60 * 60;

const readPairs = (): string[] => document.cookie.split("; ");
const readNames = (): string[] => readPairs().map((pair) => pair.replace(/=.*/, ""));

function write(pair: string, seconds: number, domain?: string): void {
  const secure = location.protocol === "https:" ? "; Secure" : "";
  const scope = domain ? `; Domain=${domain}` : "";
  document.cookie = `${pair}; Path=/; SameSite=Lax; Max-Age=${seconds}${secure}${scope}`;
}

/** An app that shares its session with subdomains sets its cookies on a parent domain, which a script cannot see. */
function remove(name: string): void {
  write(`${name}=`, 0);
  const labels = location.hostname.split(".");
  labels.forEach((_, index) => write(`${name}=`, 0, labels.slice(index).join(".")));
}

function removeSession(key: string): void {
  readNames()
    .filter((name) => belongsToSession(name, key))
    .forEach(remove);
}

/** Tries the real name, because an HttpOnly cookie of that name is hidden from the page and cannot be replaced. */
function canWrite(name: string): boolean {
  if (readNames().includes(name)) return true;
  write(`${name}=`, 60);
  const written = readNames().includes(name);
  write(`${name}=`, 0);
  return written;
}

export function cookiesWork(key: string): boolean {
  return canWrite(key) && canWrite(`${key}.0`);
}

/** A browser can reject a cookie silently, so the cookies are read back. */
export function storeInCookies(key: string, session: object): boolean {
  const pairs = sessionCookies(key, session).map(({ name, value }) => `${name}=${value}`);
  removeSession(key);
  for (const pair of pairs) write(pair, LIFETIME_SECONDS);
  const stored = pairs.every((pair) => readPairs().includes(pair));
  if (!stored) removeSession(key);
  return stored;
}
