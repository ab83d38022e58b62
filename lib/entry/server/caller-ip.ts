import { isIP } from "node:net";

function bareIp(hop: string): string {
  return hop
    .trim()
    .replace(/^\[(.*)\](:\d+)?$/, "$1")
    .replace(/^([\d.]+):\d+$/, "$1")
    .replace(/^::ffff:(?=[\d.]+$)/i, "");
}

/** Each trusted proxy adds one IP address at the right. Anything further left was written by the caller. */
export function ipOfCaller(socketIp: string, forwardedFor: string | undefined, trustedProxies: number): string {
  const hops = [...(forwardedFor?.split(",") ?? []), socketIp].map(bareIp);
  const believed = hops[hops.length - 1 - trustedProxies] ?? "";
  return isIP(believed) ? believed : bareIp(socketIp);
}
