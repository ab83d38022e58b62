import { text } from "node:stream/consumers";
import { createServerClient, parseCookieHeader, serializeCookieHeader } from "@supabase/ssr";
import { confirm } from "./confirm-route";
import { htmlDocument, isPage, isProtected, LOGIN_PATH, pageContent, PASSWORD_PATH, PASSWORD_SAVED } from "./pages";
import { html, redirect } from "./replies";

function clientFor(request, setCookies, { supabaseUrl, publishableKey, cookieName }) {
  return createServerClient(supabaseUrl, publishableKey, {
    ...(cookieName && { cookieOptions: { name: cookieName } }),
    // Node 20 has no WebSocket, and supabase-js will not start without one. These apps never open a socket.
    realtime: { transport: Object },
    cookies: {
      getAll: () => parseCookieHeader(request.headers.cookie ?? ""),
      setAll(cookies) {
        setCookies.push(...cookies.map(({ name, value, options }) => serializeCookieHeader(name, value, options)));
      },
    },
  });
}

/** The official Next.js starter's middleware protects its public folder too. */
function needsSession(path, shape) {
  return shape === "any-next" ? path !== "/" && !path.startsWith("/auth") : isProtected(path);
}

async function savePassword(supabase, request) {
  const password = new URLSearchParams(await text(request)).get("password");
  const { error } = await supabase.auth.updateUser({ password });
  return error ? error.message : PASSWORD_SAVED;
}

async function page(supabase, { request, path, files }, { shape }) {
  const { user } = (await supabase.auth.getUser()).data;
  if (!user && needsSession(path, shape)) return redirect(LOGIN_PATH);
  if (path in files) return html(files[path]);

  const notice = path === PASSWORD_PATH && request.method === "POST" ? await savePassword(supabase, request) : "";
  return html(htmlDocument(pageContent(path, user?.email, notice)), isPage(path) ? 200 : 404);
}

/** An app that keeps the session in @supabase/ssr's cookies, and runs no code in the browser. */
export async function answerServerRendered(visit, settings) {
  const setCookies = [];
  const supabase = clientFor(visit.request, setCookies, settings);
  const routePath = settings.routePath ?? (settings.shape === "code-only" ? "/auth/callback" : "/auth/confirm");
  const isRoute = visit.path === routePath;
  const reply = isRoute
    ? redirect(await confirm(supabase, visit.url, settings))
    : await page(supabase, visit, settings);
  if (isRoute && settings.setsCookie === false) return reply;
  return { ...reply, headers: { ...reply.headers, "set-cookie": setCookies } };
}
