import { isLoopback, landingFault, listLikeFault } from "@/lib/domain/link/redirect";
import type { RedirectLanding } from "@/lib/domain/link/server";
import { type Finding, failed, passed, unknown, warning } from "@/lib/domain/policy/finding";

const WHERE =
  "Set the Site URL in Supabase under Authentication → URL Configuration, or in GOTRUE_SITE_URL if you self-host.";

export function judgeSiteUrl(site: RedirectLanding | undefined, production: boolean): Finding {
  if (!site)
    return unknown(
      "Linkdesk could not learn the Site URL from GET /verify. That endpoint is rate limited, so try again in five minutes. Also check that your gateway does not block it.",
    );
  if (site.unusable) {
    const fault = site.lands && landingFault(site.lands);
    return failed(
      fault
        ? `Browsers cannot open the Site URL, ${site.lands}: ${fault}. ${WHERE}`
        : `Supabase Auth cannot redirect to the Site URL, so links end on the auth server. The Site URL may be missing https://, or have an underscore in its scheme. ${WHERE}`,
    );
  }
  const listLike = listLikeFault(site.lands);
  if (listLike) return warning(`Links without a redirect land on ${site.lands}, which ${listLike}. ${WHERE}`);
  return production && isLoopback(site.lands)
    ? warning(`Links land on ${site.lands}, which customers cannot reach. ${WHERE}`)
    : passed(`Links without a redirect land on ${site.lands}.`);
}
