import { createClient } from "@supabase/supabase-js";
import { withLocale, withoutLocale } from "./locale";
import { isProtected, LOGIN_PATH, pageContent, PASSWORD_SAVED } from "./pages";

const { shape, supabaseUrl, publishableKey, cookieName, locale } = JSON.parse(
  document.getElementById("settings").textContent,
);
const root = document.getElementById("root");
const routesByHash = shape === "hash-router";
// By default the client takes #access_token when it starts, and keeps the session in local storage.
const supabase = createClient(supabaseUrl, publishableKey, { auth: cookieName ? { storageKey: cookieName } : {} });

function currentRoute() {
  if (!routesByHash) return new URL(withoutLocale(location.pathname, locale), location.origin);
  return new URL(location.hash.startsWith("#/") ? location.hash.slice(1) : "/", location.origin);
}

function replaceRoute(path) {
  history.replaceState(null, "", routesByHash ? `#${path}` : withLocale(path, locale));
}

/** The relay file passes the session in the route's query. */
async function takeRelayedSession() {
  const { pathname, searchParams } = currentRoute();
  if (!searchParams.has("access_token")) return;
  await supabase.auth.setSession(Object.fromEntries(searchParams));
  replaceRoute(pathname);
}

async function render(notice) {
  const { user } = (await supabase.auth.getUser()).data;
  if (!user && isProtected(currentRoute().pathname)) replaceRoute(LOGIN_PATH);
  root.innerHTML = pageContent(currentRoute().pathname, user?.email, notice);
}

root.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { error } = await supabase.auth.updateUser({ password: new FormData(event.target).get("password") });
  await render(error ? error.message : PASSWORD_SAVED);
});

await takeRelayedSession();
await render();
if (routesByHash) addEventListener("hashchange", () => render());
