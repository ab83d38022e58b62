import { isGone, redirectOf, unclear, visit } from "@/lib/adapters/network/visit";
import type { RedirectLanding } from "@/lib/domain/link/server";
import { type Finding, failed, passed, unknown } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";

const ADVICE =
  "Enter the address under which customers reach this project's /verify; behind a gateway it ends in /auth/v1.";
const LANDING = /#.*error_code=/;

/**
 * Sends a token that matches nothing to /verify, which needs no key. Where it redirects shows which project's GoTrue
 * this is.
 */
export async function checkAuthUrl(
  adapters: Adapters,
  base: string,
  site: () => Promise<RedirectLanding | undefined>,
): Promise<Finding> {
  const url = `${base}/verify`;
  const reply = await visit(
    adapters.network,
    url,
    "?type=recovery&token=0&redirect_to=",
    (to) => !LANDING.test(to.hash),
  );
  if ("state" in reply) return reply;
  const location = redirectOf(reply);
  const lands = location !== undefined && LANDING.test(location) ? location.split("#")[0] : undefined;
  // With a Site URL that it cannot parse, GoTrue answers in JSON.
  if (lands !== undefined || /"error_code":\s*"otp_expired"/.test(reply.text)) {
    const own = await site();
    if (!own) return unknown(`A GoTrue answers at ${url}, but the desk cannot tell whether it is this project's.`);
    if (own.unusable) return passed(`A GoTrue answers at ${url}.`);
    return own.lands === lands
      ? passed(`A GoTrue with this project's Site URL answers at ${url}.`)
      : failed(`The GoTrue at ${url} has another Site URL, so it is not this project's. ${ADVICE}`);
  }
  if (reply.status === 401 && /No API key found/i.test(reply.text))
    return failed(`${url} asks for an API key, which a customer's browser does not send. ${ADVICE}`);
  if (reply.status === 400 && reply.text.includes("Verify requires"))
    return failed(
      `${url} reaches a GoTrue, but the link's token is lost on the way. Have the proxy pass the query on.`,
    );
  if (isGone(reply) || location !== undefined || (reply.status < 300 && reply.status !== 202))
    return failed(`No GoTrue answers at ${url} (HTTP ${reply.status}). ${ADVICE}`);
  return unclear(url, reply);
}
