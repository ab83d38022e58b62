import { ACCOUNT_PATH, ERROR_PATH, LOGIN_PATH } from "./pages";

/** Where each shape sends the browser once the token is verified. */
const LANDINGS = {
  "any-next": (next) => next,
  "path-only": (next) => (next.startsWith("/") ? next : "/"),
  "path-appended": (next, url) => Object.assign(new URL(url.origin), { pathname: next }).href,
  "url-only"(next) {
    // A path throws here, before the token is used, as it does in the real apps of this shape.
    const { pathname, search } = new URL(next);
    return pathname + search;
  },
  "fixed-landing": () => ACCOUNT_PATH,
};

async function exchangeCode(supabase, url) {
  const code = url.searchParams.get("code");
  if (!code) return LOGIN_PATH;
  const { error } = await supabase.auth.exchangeCodeForSession(code);
  return error ? ERROR_PATH : ACCOUNT_PATH;
}

/** Handles the link, and returns the location to redirect to. */
export async function confirm(supabase, url, { shape, params = {} }) {
  if (shape === "code-only") return exchangeCode(supabase, url);

  const read = (name) => url.searchParams.get(params[name] ?? name);
  const tokenHash = read("token_hash");
  const type = read("type");
  const next = read("next");
  const landing = next || shape === "fixed-landing" ? LANDINGS[shape](next, url) : "/";
  if (!tokenHash || !type) return ERROR_PATH;

  const { error } = await supabase.auth.verifyOtp({ token_hash: tokenHash, type });
  return error ? ERROR_PATH : landing;
}
