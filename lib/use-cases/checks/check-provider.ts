import { errorText } from "@/lib/adapters/config/operator-error";
import type { Check } from "@/lib/domain/policy/check";
import type { Adapters } from "@/lib/use-cases/context";
import { refusalOfReply, refusalText, refusesClient } from "@/lib/use-cases/sign-in/provider-refusal";

type Oidc = NonNullable<Adapters["config"]["oidc"]>;
type Discovery = Partial<Record<"issuer" | "token_endpoint" | "userinfo_endpoint", string>>;

const WELL_KNOWN = "/.well-known/openid-configuration";

/** Redeems a made-up code. Some providers look at the code first, so only a refusal of the client tells anything. */
async function clientFault(
  { fetch }: Adapters,
  { clientId, clientSecret }: Oidc,
  endpoint: string,
  redirectUri: string,
): Promise<string | undefined> {
  const basic = btoa([clientId, clientSecret].map(encodeURIComponent).join(":"));
  const reply = await fetch(endpoint, {
    method: "POST",
    headers: { authorization: `Basic ${basic}` },
    body: new URLSearchParams({ grant_type: "authorization_code", code: "linkdesk-doctor", redirect_uri: redirectUri }),
    redirect: "manual",
    signal: AbortSignal.timeout(10_000),
  });
  const refusal = await refusalOfReply(reply, [clientSecret, basic]);
  return refusesClient(refusal)
    ? `The provider rejects Linkdesk's credentials (${refusalText(refusal)}). Check AUTH_OIDC_ID and AUTH_OIDC_SECRET. The secret may have expired.`
    : undefined;
}

async function providerFault(runtime: Adapters, oidc: Oidc, redirectUri: string): Promise<string | undefined> {
  const { issuer } = oidc;
  if (issuer.endsWith(WELL_KNOWN)) return `Remove ${WELL_KNOWN} from the end of AUTH_OIDC_ISSUER.`;
  const reply = await runtime.fetch(issuer.replace(/\/$/, "") + WELL_KNOWN, { signal: AbortSignal.timeout(10_000) });
  const found = (await reply.json().catch(() => null)) as Discovery | null;
  if (!reply.ok || !found?.issuer || !URL.canParse(found.issuer))
    return `No OpenID provider answers at ${issuer}. The response (HTTP ${reply.status}) contained no OpenID configuration. Set AUTH_OIDC_ISSUER to the provider's issuer URL.`;
  if (found.issuer.includes("{tenantid}"))
    return "That issuer is shared by all Entra tenants, and Linkdesk needs the issuer of your own tenant. Set AUTH_OIDC_ISSUER to https://login.microsoftonline.com/TENANT_ID/v2.0.";
  if (new URL(found.issuer).href !== new URL(issuer).href)
    return `The provider says that its issuer is ${found.issuer}. Set AUTH_OIDC_ISSUER to that URL.`;
  if (!found.token_endpoint || !found.userinfo_endpoint)
    return "The provider lacks a token or userinfo endpoint. Turn both on at the provider, or set AUTH_OIDC_ISSUER to an issuer that has both.";
  return clientFault(runtime, oidc, found.token_endpoint, redirectUri);
}

export async function checkCompanySignIn(runtime: Adapters): Promise<Check[]> {
  const { oidc } = runtime.config;
  if (!oidc) return [];
  const redirectUri = `${runtime.publicUrl}/api/auth/callback/oidc`;
  const fault = await providerFault(runtime, oidc, redirectUri).catch(
    (error: unknown) => `No OpenID provider answers at AUTH_OIDC_ISSUER, ${oidc.issuer}. ${errorText(error)}`,
  );
  const text =
    fault ?? `${oidc.issuer} responds. At the provider, the redirect URI for Linkdesk must be ${redirectUri}.`;
  return [{ name: "Company sign-in", state: fault ? "failed" : "ok", text }];
}
