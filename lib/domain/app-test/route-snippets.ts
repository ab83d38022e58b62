/** A confirm route at /auth/confirm, for an app that has none. `file` is where the code goes in the app. */
interface RouteSnippet {
  framework: string;
  file: string;
  code: string;
}

/** Without CookieMethodsServer, older versions of @supabase/ssr leave `setAll` untyped, which fails a strict build. */
const IMPORTS = `import { type CookieMethodsServer, createServerClient } from "@supabase/ssr";
import type { EmailOtpType } from "@supabase/supabase-js";`;

/** Every snippet has this part. The redirect is relative, because a server behind a proxy may not know its origin. */
const VERIFY = String.raw`const { error } = await supabase.auth.verifyOtp({
    token_hash: query.get("token_hash") ?? "",
    type: query.get("type") as EmailOtpType,
  });
  if (error) return new Response("This link has expired or was already used.", { status: 400 });

  // Go on only to a path in this app. Browsers read //host and /\host as another site, and drop tabs.
  const next = (query.get("next") ?? "").replace(/[^!-~]/gu, encodeURIComponent);
  const location = next.startsWith("/") && !/^[^?#]*(\/\/|\\)/.test(next) ? next : "/";`;

/** Next.js supplies a WebSocket itself. */
const NO_WEBSOCKET = "realtime: { transport: class {} as never }, // Unused, but supabase-js needs one on Node 20.";

const NEXT_JS = `// Needs @supabase/ssr 0.5 or later, and the variables below. Middleware must let signed-out visitors in here.
${IMPORTS}
import { cookies } from "next/headers";

export async function GET(request: Request) {
  const query = new URL(request.url).searchParams;
  const url = process.env.NEXT_PUBLIC_SUPABASE_URL;
  const key = process.env.NEXT_PUBLIC_SUPABASE_PUBLISHABLE_KEY ?? process.env.NEXT_PUBLIC_SUPABASE_ANON_KEY;
  const store = await cookies();
  const supabase = createServerClient(url!, key!, {
    cookies: {
      getAll: () => store.getAll(),
      setAll: (list) => list.forEach(({ name, value, options }) => store.set(name, value, options)),
    } satisfies CookieMethodsServer,
  });

  ${VERIFY}
  return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
}
`;

const SVELTEKIT = `// Needs @supabase/ssr 0.5 or later, and the variables below. Hooks must let signed-out visitors in here.
${IMPORTS}
import type { RequestEvent } from "@sveltejs/kit";
import { env } from "$env/dynamic/public";

export async function GET({ url, cookies }: RequestEvent) {
  const query = url.searchParams;
  const key = env.PUBLIC_SUPABASE_PUBLISHABLE_KEY ?? env.PUBLIC_SUPABASE_ANON_KEY;
  const supabase = createServerClient(env.PUBLIC_SUPABASE_URL!, key!, {
    ${NO_WEBSOCKET}
    cookies: {
      getAll: () => cookies.getAll(),
      setAll: (list) => list.forEach(({ name, value, options }) => cookies.set(name, value, { ...options, path: "/" })),
    } satisfies CookieMethodsServer,
  });

  ${VERIFY}
  return new Response(null, { status: 303, headers: { location, "cache-control": "no-store" } });
}
`;

const REACT_ROUTER = `// Needs @supabase/ssr 0.5 or later, and the variables below.
// Unless your routes come from file names, add to app/routes.ts: route("auth/confirm", "routes/auth.confirm.ts")
import { type CookieMethodsServer, createServerClient, parseCookieHeader, serializeCookieHeader } from "@supabase/ssr";
import type { EmailOtpType } from "@supabase/supabase-js";

export async function loader({ request }: { request: Request }) {
  const query = new URL(request.url).searchParams;
  const env = { ...import.meta.env, ...process.env };
  const url = env.SUPABASE_URL ?? env.VITE_SUPABASE_URL;
  const key = env.SUPABASE_PUBLISHABLE_KEY ?? env.SUPABASE_ANON_KEY ?? env.VITE_SUPABASE_PUBLISHABLE_KEY;
  const received = parseCookieHeader(request.headers.get("cookie") ?? "");
  const headers = new Headers({ "cache-control": "no-store" });
  const supabase = createServerClient(url!, key!, {
    ${NO_WEBSOCKET}
    cookies: {
      getAll: () => received.map(({ name, value }) => ({ name, value: value ?? "" })),
      setAll(list) {
        for (const { name, value, options } of list) {
          headers.append("set-cookie", serializeCookieHeader(name, value, options));
        }
      },
    } satisfies CookieMethodsServer,
  });

  ${VERIFY}
  headers.set("location", location);
  return new Response(null, { status: 303, headers });
}
`;

const NUXT = `// Needs @supabase/ssr 0.5 or later, and either the settings of @nuxtjs/supabase or the variables below.
${IMPORTS}

export default defineEventHandler(async (event) => {
  const query = getRequestURL(event).searchParams;
  const settings = useRuntimeConfig(event).public.supabase as { url?: string; key?: string } | undefined;
  const url = settings?.url ?? process.env.SUPABASE_URL;
  const key = settings?.key ?? process.env.SUPABASE_KEY;
  const supabase = createServerClient(url!, key!, {
    ${NO_WEBSOCKET}
    cookies: {
      getAll: () => Object.entries(parseCookies(event)).map(([name, value]) => ({ name, value })),
      setAll: (list) => list.forEach(({ name, value, options }) => setCookie(event, name, value, options)),
    } satisfies CookieMethodsServer,
  });

  ${VERIFY}
  setResponseHeader(event, "cache-control", "no-store");
  return sendRedirect(event, location, 303);
});
`;

export const ROUTE_SNIPPETS: RouteSnippet[] = [
  { framework: "Next.js", file: "app/auth/confirm/route.ts", code: NEXT_JS },
  { framework: "SvelteKit", file: "src/routes/auth/confirm/+server.ts", code: SVELTEKIT },
  { framework: "React Router", file: "app/routes/auth.confirm.ts", code: REACT_ROUTER },
  { framework: "Nuxt", file: "server/routes/auth/confirm.get.ts", code: NUXT },
];
