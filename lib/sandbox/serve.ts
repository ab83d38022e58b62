import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { MAX_BODY_BYTES } from "./formats/body";
import type { SandboxSettings } from "./formats/settings";
import { withClock } from "./formats/stamp";
import { createSandbox, type Sandbox } from "./sandbox";

export interface ServedSandbox {
  url: string;
  sandbox: Sandbox;
  close(): Promise<void>;
}

/** Answers on loopback, both at the root as GoTrue does and under /auth/v1 as Supabase's gateway does. */
export function serveSandbox(settings: Partial<SandboxSettings>, port: number): Promise<ServedSandbox> {
  return serve(port, (url) => createSandbox({ ...settings, externalUrl: settings.externalUrl ?? url }));
}

/** Serves an existing sandbox on a free loopback port. Only the requests to that port are dated by `clock`. */
export function serveWithClock(sandbox: Sandbox, clock: () => number): Promise<ServedSandbox> {
  const handle: Sandbox["handle"] = (request, path) => withClock(clock, () => sandbox.handle(request, path));
  return serve(0, async () => ({ ...sandbox, handle }));
}

async function serve(port: number, sandboxAt: (url: string) => Promise<Sandbox>): Promise<ServedSandbox> {
  const server = createServer();
  await once(server.listen(port, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const sandbox = await sandboxAt(url);

  server.on("request", (incoming, outgoing) => {
    // The sandbox answers its own errors, so this is a request that was cut short or that Request cannot hold.
    answer(sandbox, url, incoming, outgoing).catch(() => outgoing.writeHead(400).end());
  });

  function close(): Promise<void> {
    return new Promise((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  }
  return { url, sandbox, close };
}

async function answer(
  sandbox: Sandbox,
  origin: string,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const url = new URL(origin + incoming.url);
  const method = incoming.method ?? "GET";
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const body = method === "GET" || method === "HEAD" ? null : await boundedBody(incoming);
  const response = await sandbox.handle(
    new Request(url, { method, headers, body }),
    url.pathname.replace(/^\/auth\/v1(?=\/)/, ""),
  );
  const text = await response.text();
  outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(text);
}

/** Keeps just enough of an oversized body for the sandbox to refuse it, and drains the rest so that the caller hears. */
async function boundedBody(incoming: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming) {
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
    size += chunk.length;
  }
  return Buffer.concat(chunks).toString();
}
