import "server-only";
import { AsyncLocalStorage } from "node:async_hooks";
import type { NextRequest } from "next/server";
import { runtime } from "@/lib/entry/process/current";
import type { CompanyRefusal } from "@/lib/use-cases/sign-in/company-sign-in";
import {
  type ProviderRefusal,
  refusalIn,
  refusalOfReply,
  refusalText,
  refusesClient,
} from "@/lib/use-cases/sign-in/provider-refusal";

// next-auth drops what the provider said, and calls most of its refusals "Configuration".

type Handler = (request: NextRequest) => Promise<Response>;

const visits = new AsyncLocalStorage<{ query: URLSearchParams; refusal?: ProviderRefusal }>();

function sentSecrets(init?: RequestInit): string[] {
  const form = init?.body instanceof URLSearchParams ? init.body : undefined;
  return [
    runtime().config.oidc?.clientSecret,
    visits.getStore()?.query.get("code"),
    form?.get("code_verifier"),
    new Headers(init?.headers).get("authorization")?.split(" ")[1],
  ].flatMap((secret) => secret || []);
}

function note(refusal: ProviderRefusal): void {
  const visit = visits.getStore();
  if (visit) visit.refusal = refusal;
  const advice = refusesClient(refusal) ? " Check AUTH_OIDC_ID and AUTH_OIDC_SECRET." : "";
  runtime().logFault(`Company sign-in: the provider answered "${refusalText(refusal)}".${advice}`);
}

export const fetchFromProvider: typeof fetch = async (url, init) => {
  const reply = await runtime().fetch(url, init);
  if (!reply.ok) note(await refusalOfReply(reply, sentSecrets(init)));
  return reply;
};

export function logSignInFault(error: Error): void {
  const visit = visits.getStore();
  if (visit?.refusal) return;
  // Thrown only once the state has matched, so the query belongs to a sign-in that began here.
  if (visit && "type" in error && error.type === "OAuthCallbackError")
    return note(refusalIn(Object.fromEntries(visit.query), sentSecrets()));
  runtime().logFault((error.cause as { err?: unknown } | undefined)?.err ?? error);
}

function pageCode(refusal: ProviderRefusal): CompanyRefusal {
  if (refusesClient(refusal)) return "desk_refused";
  return refusal.error === "access_denied" ? "access_denied" : "provider_failed";
}

/** If the provider refused the sign-in, redirects to the sign-in page with the code that explains why. */
export function explainingRefusals(handle: Handler): Handler {
  return (request) =>
    visits.run({ query: new URL(request.url).searchParams }, async () => {
      const response = await handle(request);
      const refusal = visits.getStore()?.refusal;
      if (!refusal || !response.headers.has("location")) return response;
      const headers = new Headers(response.headers);
      headers.set("location", `${runtime().publicUrl}/sign-in?error=${pageCode(refusal)}`);
      return new Response(null, { status: response.status, headers });
    });
}
