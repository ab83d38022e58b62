import { once } from "node:events";
import { createServer } from "node:http";
import { PUBLISHABLE_KEY } from "../supabase-gateway";
import { answerBrowserRendered } from "./browser-rendered";
import { withLocale, withoutLocale } from "./locale";
import { startProjectGateway } from "./project-gateway";
import { html, redirect } from "./replies";
import { answerServerRendered } from "./server-rendered";
import type { AppOptions, AppSettings, Shape } from "./settings";

export interface TestApp {
  url: string;
  /** As supabase-js takes it, without /auth/v1. */
  supabaseUrl: string;
  publishableKey: string;
  /** The public folder: `files["/continue.html"] = html`. */
  files: Record<string, string>;
  /** Each path that the app was asked for, with its query. */
  requests: string[];
  close(): Promise<void>;
}

async function answer(request, files, settings: AppSettings) {
  const url = new URL(`http://${request.headers.host}${request.url}`);
  const path = withoutLocale(url.pathname, settings.locale);
  if (!path) return redirect(withLocale(url.pathname, settings.locale) + url.search);
  const visit = { request, url, path, files };
  const rendersInBrowser = settings.shape === "single-page" || settings.shape === "hash-router";
  return rendersInBrowser ? answerBrowserRendered(visit, settings) : answerServerRendered(visit, settings);
}

/** Starts a customer's app on loopback. Cookies ignore ports, so give each app a browser context of its own. */
export async function startApp(shape: Shape, { gotrue, ...options }: AppOptions): Promise<TestApp> {
  const gateway = options.supabaseUrl ? undefined : await startProjectGateway(gotrue);
  const supabaseUrl = options.supabaseUrl ?? gateway.url;
  const settings = { ...options, shape, supabaseUrl, publishableKey: PUBLISHABLE_KEY };
  const files = {};
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url);
    try {
      const { status, headers, body } = await answer(request, files, settings);
      response.writeHead(status, headers).end(body);
    } catch (error) {
      const { status, headers, body } = html(`Internal Server Error: ${error.message}`, 500);
      response.writeHead(status, headers).end(body);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    supabaseUrl,
    publishableKey: PUBLISHABLE_KEY,
    files,
    requests,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
      await gateway?.close();
    },
  };
}
