import { isGone, redirectOf, type Reply, unclear, visit } from "@/lib/adapters/network/visit";
import { readConfirmRoute } from "@/lib/domain/link/confirm-route";
import { type Finding, failed, passed, warning } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";

const MADE_UP_TOKEN = "0".repeat(56);

/**
 * Follows only redirects that add https, www or a trailing slash. Any other redirect is the route's own answer, and may
 * lead to an error page that is missing.
 */
function onlyMoved(to: URL, from: URL): boolean {
  const path = ({ pathname }: URL): string => pathname.replace(/\/$/, "");
  return to.href !== from.href && path(to) === path(from) && to.search === from.search;
}

/** A firewall or an outage gives the same answer for every path, but a route answers only for its own path. */
async function neighbourOf(adapters: Adapters, route: string): Promise<Reply | null> {
  const reply = await visit(adapters.network, new URL("/linkdesk-check-no-such-page", route).href, "", onlyMoved);
  return "status" in reply ? reply : null;
}

function alike(one: Reply, other: Reply): boolean {
  const gist = (reply: Reply): string => redirectOf(reply)?.replace(/[?#].*/s, "") ?? reply.text;
  return one.status === other.status && gist(one) === gist(other);
}

export async function checkConfirmRoute(adapters: Adapters, saved: string): Promise<Finding> {
  const { destination, takes } = readConfirmRoute(saved);
  const { url: route, token, type = "type", next } = destination;
  const query = new URLSearchParams({ [token]: MADE_UP_TOKEN, [type]: "recovery" });
  if (takes !== "none") query.set(next, takes === "path" ? "/" : new URL(route).origin);
  const reply = await visit(adapters.network, route, `${route.includes("?") ? "&" : "?"}${query}`, onlyMoved);
  if ("state" in reply) return reply;
  const { status } = reply;
  if (isGone(reply)) return failed(`${route} returned HTTP ${status}. Correct the URL, or add the route to your app.`);
  const mayBeWall = [401, 403, 500].includes(status);
  if (!mayBeWall && (status === 202 || (status > 400 && status !== 422))) return unclear(route, reply);
  const neighbour = await neighbourOf(adapters, route);
  if (mayBeWall && !(neighbour && isGone(neighbour))) return unclear(route, reply);
  if (neighbour && alike(reply, neighbour))
    return warning(
      `${route} gives the same response as a page that does not exist, so the route may be missing. Run the app test to find out.`,
    );
  return passed(`${route} exists.`);
}
