import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { type AddressInfo, isIP } from "node:net";
import { type Config, publicUrl } from "@/lib/adapters/config/config";
import { exportForFramework } from "@/lib/adapters/config/environment";
import { errorCode, OperatorError } from "@/lib/adapters/config/operator-error";
import { installRuntime } from "@/lib/entry/process/current";
import { openRuntime } from "@/lib/entry/process/open";
import type { Adapters } from "@/lib/use-cases/context";
import { admit } from "./prepare-request";

export interface Desk {
  runtime: Adapters;
  /** Finishes the requests under way, then closes the store. */
  close(): Promise<void>;
}

interface Options {
  /** The folder that holds the build. */
  root: string;
  dev: boolean;
  /** Runs once the store is open and before the first request. */
  prepare: (adapters: Adapters) => Promise<void>;
}

export function listenError(error: unknown, host: string, port: number, setting: string): OperatorError {
  const code = errorCode(error);
  if (code === "EADDRINUSE")
    return new OperatorError(
      `Port ${port} is in use. Stop the program that is using it, or choose another port with ${setting}.`,
    );
  // The host is not quoted in this case, because it may be a secret that was put in the wrong variable.
  if (!isIP(host) && code !== "EACCES")
    return new OperatorError(
      `Cannot listen on HOST (${code}). Set HOST to an IP address of this machine, such as 127.0.0.1 or 0.0.0.0.`,
    );
  return new OperatorError(
    `Cannot listen on ${host}:${port} (${code}). Check ${code === "EACCES" ? setting : "HOST"}.`,
  );
}

async function listen(server: Server, { host, port }: Config): Promise<number> {
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    throw listenError(error, host, port, "PORT");
  });
  return (server.address() as AddressInfo).port;
}

/** Next.js prints how long it took to read its settings, and has no option to stop that. Warnings and errors still show. */
async function withoutProgressLines(work: () => Promise<void>): Promise<void> {
  const { log } = console;
  console.log = () => undefined;
  await work().finally(() => (console.log = log));
}

/** Linkdesk runs its own server around Next.js, because only the server sees the caller's real IP address. */
export async function serveDesk(asked: Config, { root, dev, prepare }: Options): Promise<Desk> {
  let handle: RequestListener = (_, response) =>
    void response.writeHead(503, { "retry-after": "1" }).end("Linkdesk is starting.");
  let underWay = 0;
  let whenIdle: (() => void) | undefined;
  // Longer than a proxy keeps an idle connection, so that the proxy is the one to close it.
  const server = createServer({ keepAliveTimeout: 75_000 }, (request, response) => {
    underWay++;
    response.on("close", () => --underWay === 0 && whenIdle?.());
    handle(request, response);
  });
  const config = { ...asked, port: await listen(server, asked) };
  const runtime = await openRuntime(config);
  await prepare(runtime);
  installRuntime(runtime);

  exportForFramework(publicUrl(config), dev);
  const { default: next } = await import("next");
  const app = next({ dev, dir: root, hostname: config.host, port: config.port });
  // The demo's first lines say where and how to sign in.
  await (config.demo && !dev ? withoutProgressLines(() => app.prepare()) : app.prepare());
  const render = app.getRequestHandler();
  handle = (request, response) => {
    if (admit(request, response, runtime, dev)) render(request, response).catch(runtime.logFault);
  };

  async function close(): Promise<void> {
    // The port stays open until the running requests finish, because they may still call the sandbox on it.
    const serve = handle;
    handle = (request, response) =>
      request.url?.startsWith("/sandbox/auth/")
        ? serve(request, response)
        : void response.writeHead(503, { connection: "close", "retry-after": "10" }).end("Linkdesk is stopping.");
    if (underWay > 0) await new Promise<void>((resolve) => (whenIdle = resolve));
    await runtime.locks.settled();
    server.close();
    server.closeAllConnections();
    await runtime.db.destroy();
  }
  return { runtime, close };
}
