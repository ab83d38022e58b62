import { isGone, redirectOf, unclear, visit } from "@/lib/adapters/network/visit";
import type { RedirectLanding } from "@/lib/domain/link/server";
import { type Finding, failed, passed, unknown } from "@/lib/domain/policy/finding";
import type { Adapters } from "@/lib/use-cases/context";

const ADVICE =
  "Enter the public URL of this project's Supabase Auth server. Behind Supabase's gateway, that URL ends in /auth/v1.";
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
    if (!own)
      return unknown(
        `Supabase Auth responds at ${url}, but Linkdesk cannot tell whether that server belongs to this project.`,
      );
    if (own.unusable) return passed(`Supabase Auth responds at ${url}.`);
    return own.lands === lands
      ? passed(`Supabase Auth responds at ${url}, and has this project's Site URL.`)
      : failed(
          `The Supabase Auth server at ${url} has a different Site URL, so it belongs to another project. ${ADVICE}`,
        );
  }
  if (reply.status === 401 && /No API key found/i.test(reply.text))
    return failed(`${url} asks for an API key, which a customer's browser does not send. ${ADVICE}`);
  if (reply.status === 400 && reply.text.includes("Verify requires"))
    return failed(
      `${url} reaches Supabase Auth, but the link's token is lost on the way. Configure your proxy to forward the query string.`,
    );
  if (isGone(reply) || location !== undefined || (reply.status < 300 && reply.status !== 202))
    return failed(`Supabase Auth was not found at ${url} (HTTP ${reply.status}). ${ADVICE}`);
  return unclear(url, reply);
}
