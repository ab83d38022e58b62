import type { AgentOptions, ClientRequest } from "node:http";
import type { Socket } from "node:net";
import tls, { type SecureContext } from "node:tls";
import { HttpsProxyAgent } from "https-proxy-agent";

/** What one call needs for connecting to the proxy. */
export interface Dial {
  /** Hangs up on a proxy that has not opened the tunnel. */
  signal: AbortSignal;
  opened: () => void;
}

type Target = Parameters<HttpsProxyAgent<string>["connect"]>[1] & { dial?: Dial };

/** Kept-alive TLS connections through a proxy. */
export class Tunnels extends HttpsProxyAgent<string> {
  readonly #secureContext: SecureContext | undefined;

  constructor(origin: string, headers: Record<string, string>, pool: AgentOptions, secureContext?: SecureContext) {
    super(origin, { ...pool, headers });
    // The library drops this option.
    this.options.timeout = pool.timeout;
    this.#secureContext = secureContext;
  }

  override async connect(request: ClientRequest, { dial, ...target }: Target): Promise<Socket> {
    const secureContext = this.#secureContext;
    let status = 0;
    request.once("proxyConnect", ({ statusCode }: { statusCode: number }) => (status = statusCode));
    // The library takes a signal for each agent, not for each connection.
    const options = { keepAlive: true, headers: this.proxyHeaders, signal: dial?.signal, secureContext };
    const socket = await new HttpsProxyAgent<string>(this.proxy, options).connect(request, {
      ...target,
      secureEndpoint: false,
    });
    // The library would present the proxy's refusal as the server's answer.
    if (status !== 200) throw Object.assign(new Error("No tunnel"), { code: `HTTP ${status}` });
    dial?.opened();
    // The library would also check the certificate of an IP address against the proxy's name.
    const { host, servername } = target as tls.ConnectionOptions;
    return tls.connect({ socket, host, servername, secureContext });
  }
}
