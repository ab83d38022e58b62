import "server-only";
import { decode } from "next-auth/jwt";
import { cookies, headers } from "next/headers";
import { runtime } from "@/lib/runtime/current";
import { CALLER_HEADER } from "@/lib/server/request-headers";
import type { Caller } from "@/lib/staff/guard";

interface Cookie {
  name: string;
  options: { httpOnly: true; sameSite: "lax"; path: "/"; secure: boolean };
}

/** Behind HTTPS the prefix keeps a sibling host from planting the cookie. */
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

/** next-auth's token holds nothing but the id of a session in the store. */
export async function currentCaller(active: boolean): Promise<Caller> {
  const { name } = deskCookie("session");
  const token = (await cookies()).get(name)?.value;
  const claims = await decode({ token, secret: runtime().authSecret, salt: name }).catch(() => null);
  return { sessionId: typeof claims?.sid === "string" ? claims.sid : undefined, ip: await callerIp(), active };
}
