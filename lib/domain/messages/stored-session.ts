import { createChunks, isChunkLike, stringToBase64URL } from "@supabase/ssr";

export interface SessionCookie {
  name: string;
  /** As it stands in a Cookie header or in `document.cookie`: already percent-encoded. */
  value: string;
}

/** A fifth chunk can take a request past the 16 KB of headers that Node.js and most hosts accept. */
const MAX_PLAIN_CHUNKS = 4;

/** The name of the cookie or local storage item in which the app's Supabase client looks for its session. */
export function sessionKeyFor(authUrl: string, sessionKey: string): string {
  return sessionKey || `sb-${new URL(authUrl).hostname.split(".")[0]}-auth-token`;
}

/** Whether a Supabase client keeps part of a session, or of a sign-in that it began, under this name. */
export function belongsToSession(name: string, key: string): boolean {
  return [key, `${key}-user`, `${key}-code-verifier`].some((each) => isChunkLike(name, each));
}

function cookiesOf(key: string, text: string): SessionCookie[] {
  return createChunks(key, text).map(({ name, value }) => ({ name, value: encodeURIComponent(value) }));
}

/** The library's encoder turns characters from U+20000 on, as in some Chinese and Japanese names, into others. */
function withSurrogatesEscaped(json: string): string {
  return json.replace(/[\ud800-\udfff]/g, (half) => `\\u${half.charCodeAt(0).toString(16)}`);
}

/**
 * Every version of @supabase/ssr reads plain JSON, but only 0.4 and later read the base64 form. That form is up to half
 * as long, so it is kept for sessions that would otherwise make the app's server refuse every request.
 */
export function sessionCookies(key: string, session: object): SessionCookie[] {
  const json = JSON.stringify(session);
  const plain = cookiesOf(key, json);
  if (plain.length <= MAX_PLAIN_CHUNKS) return plain;
  const compact = cookiesOf(key, `base64-${stringToBase64URL(withSurrogatesEscaped(json))}`);
  return compact.length <= plain.length ? compact : plain;
}
