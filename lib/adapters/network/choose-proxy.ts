import { BlockList, isIP } from "node:net";
import type { NetworkSettings, ProxySettings } from "@/lib/adapters/config/network";
import { isLoopback } from "@/lib/domain/link/redirect";

export function bareHost({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$|\.$/g, "");
}

function inRange(host: string, url: string, bits: string | undefined): boolean {
  const [family, width] = isIP(url) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
  const prefix = bits === undefined ? width : Number(bits);
  if (isIP(host) !== isIP(url) || prefix > width) return false;
  const range = new BlockList();
  range.addSubnet(url, prefix, family);
  return range.check(host, family);
}

/**
 * Matches one entry of NO_PROXY: `*`, a domain and its subdomains, an IP address or a range, with or without a port.
 */
function exempts(entry: string, url: URL): boolean {
  const [, name = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  if (name === "*") return true;
  const host = bareHost(url);
  const [, ipAddress = "", bits] = /^\[?([\da-f.:]+)\]?(?:\/(\d+))?$/.exec(name) ?? [];
  if (isIP(ipAddress)) return inRange(host, ipAddress, bits);
  const domain = name.replace(/^\*?\.|\.$/g, "");
  return !isIP(host) && domain !== "" && `.${host}`.endsWith(`.${domain}`);
}

export function chooseProxy(settings: NetworkSettings, url: URL): ProxySettings | undefined {
  const proxy = url.protocol === "https:" ? settings.httpsProxy : settings.httpProxy;
  // A proxy on another machine would call its own loopback, not ours.
  if (!proxy || (isLoopback(url.href) && !isLoopback(proxy.origin))) return undefined;
  const entries = (settings.noProxy ?? "").toLowerCase().split(/[\s,;]+/);
  return entries.some((entry) => exempts(entry, url)) ? undefined : proxy;
}
