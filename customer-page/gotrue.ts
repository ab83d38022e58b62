import { settings } from "./settings";

export interface Reply {
  /** 0 if no response arrived, in which case the call may or may not have taken effect. */
  status: number;
  ok: boolean;
  body: {
    id?: string;
    access_token?: string;
    refresh_token?: string;
    expires_in?: number;
    user?: User;
    error_code?: string;
    msg?: string;
    weak_password?: { reasons?: string[] };
  } & Partial<User>;
}

interface User {
  email: string;
  factors?: { id: string; status: string; factor_type: string }[];
}

const TIMEOUT_MS = 20_000;
let key = settings.key;

export async function call(method: string, path: string, body?: object, token?: string): Promise<Reply> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), TIMEOUT_MS);
  try {
    const response = await fetch(settings.auth + path, {
      method,
      headers: {
        ...(body && { "content-type": "application/json" }),
        // Supabase's gateway needs it, and a bare GoTrue's CORS refuses it.
        ...(key && { apikey: key }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: body && JSON.stringify(body),
      credentials: "omit",
      cache: "no-store",
      redirect: "error",
      // The request that ends a session must complete even if the page is closed.
      keepalive: path.startsWith("/logout"),
      signal: stop.signal,
    });
    const text = await response.text();
    return { status: response.status, ok: response.ok, body: text.startsWith("{") ? JSON.parse(text) : {} };
  } catch {
    return { status: 0, ok: false, body: {} };
  } finally {
    clearTimeout(timer);
  }
}

let forbidden = false;
addEventListener("securitypolicyviolation", ({ effectiveDirective, disposition }) => {
  forbidden ||= effectiveDirective === "connect-src" && disposition === "enforce";
});

/**
 * Called before the link is used up, because /verify works without a key. "barred" is a wrong key, or a content
 * security
 * policy that forbids the call; trying again will not help with those.
 */
export async function reach(): Promise<Reply | "barred"> {
  const reply = await call("GET", "/settings");
  if (reply.status === 0 && key) {
    // Linkdesk may have been unable to tell that this GoTrue has no gateway in front of it.
    key = "";
    const bare = await call("GET", "/settings");
    if (bare.ok) return bare;
    key = settings.key;
  }
  // The browser reports a violation only after the call has failed.
  if (reply.status === 0) await new Promise((resolve) => setTimeout(resolve, 100));
  return forbidden || [401, 403, 404].includes(reply.status) ? "barred" : reply;
}
