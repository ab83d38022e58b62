import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { unescape } from "node:querystring";
import { decodeText } from "@/lib/domain/text/decode";
import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";

export interface ProxySettings {
  /** The environment variable that names this proxy. */
  variable: string;
  /** Without the credentials. */
  origin: string;
  authorization: string | undefined;
}

export interface NetworkSettings {
  httpsProxy?: ProxySettings;
  httpProxy?: ProxySettings;
  noProxy?: string;
  /** Certificate authorities to trust, as PEM, beyond those that Node.js has loaded by itself. */
  authorities?: string[];
}

function readProxy(env: Environment, name: string): ProxySettings | undefined {
  const variable = env[name.toLowerCase()] ? name.toLowerCase() : name;
  const value = env[variable];
  if (!value) return undefined;
  const withScheme = value.includes("://") ? value : `http://${value}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  // An unescaped "/", "?" or "#" in the password would make the user name be read as the host.
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname !== "/" || url.search || url.hash)
    throw new OperatorError(
      `${variable} must be an http or https proxy such as http://proxy.example.com:3128, with any user name and password percent-encoded.`,
    );
  const credentials = Buffer.from(`${unescape(url.username)}:${unescape(url.password)}`).toString("base64");
  return {
    variable,
    origin: url.origin,
    authorization: url.username || url.password ? `Basic ${credentials}` : undefined,
  };
}

function certificatesIn(path: string): string[] {
  try {
    const blocks = decodeText(readFileSync(path)).text.match(
      /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g,
    );
    return (blocks ?? []).map((block) => new X509Certificate(block).toString());
  } catch {
    return [];
  }
}

function readAuthorities({ NODE_EXTRA_CA_CERTS: path }: Environment): string[] | undefined {
  if (!path) return undefined;
  const certificates = certificatesIn(path);
  if (certificates.length === 0)
    throw new OperatorError("NODE_EXTRA_CA_CERTS must be the path of a readable file of certificates in PEM form.");
  // Node.js has read the process's own variable, and may trust the system's authorities besides.
  return path === process.env.NODE_EXTRA_CA_CERTS ? undefined : certificates;
}

/** As in curl, a lower-case variable takes priority over the upper-case one. */
export function readNetwork(env: Environment): NetworkSettings {
  return {
    httpsProxy: readProxy(env, "HTTPS_PROXY"),
    httpProxy: readProxy(env, "HTTP_PROXY"),
    noProxy: env.no_proxy ?? env.NO_PROXY,
    authorities: readAuthorities(env),
  };
}
