import "server-only";
import { LRUCache } from "lru-cache";
import { decode } from "next-auth/jwt";
import { cookies, headers } from "next/headers";
import { runtime } from "@/lib/entry/process/current";
import { CALLER_HEADER } from "@/lib/entry/server/request-headers";
import type { Caller } from "@/lib/use-cases/sign-in/guard";

interface Cookie {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

/** With HTTPS, the name's prefix keeps another host on the same domain from setting the cookie. */
export function deskCookie(name: "session" | "browser"): Cookie {
  const secure = runtime().publicUrl.startsWith("https:");
  return {
    name: `${secure ? "__Host-" : ""}linkdesk.${name}`,
    options: { httpOnly: true, sameSite: "lax", path: "/", secure },
  };
}

export async function callerIp(): Promise<string | null> {
  return (await headers()).get(CALLER_HEADER);
}

/**
 * Cached, because decrypting takes longer than the rest of the guard. The store is still asked each time whether the
 * session is open.
 */
const decoded = new LRUCache<string, string>({ max: 1000 });

/** next-auth's token holds nothing but the id of a session in the store. */
async function sessionIdIn(token: string, salt: string): Promise<string | undefined> {
  if (decoded.has(token)) return decoded.get(token);
  const claims = await decode({ token, secret: runtime().authSecret, salt }).catch(() => null);
  if (typeof claims?.sid !== "string") return undefined;
  decoded.set(token, claims.sid);
  return claims.sid;
}

export async function currentCaller(active: boolean): Promise<Caller> {
  const { name } = deskCookie("session");
  const token = (await cookies()).get(name)?.value;
  return { sessionId: token && (await sessionIdIn(token, name)), ip: await callerIp(), active };
}
