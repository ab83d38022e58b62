import { notFound, redirect } from "next/navigation";
import { problemFor } from "@/lib/domain/result/problem-for";
import { homeOf } from "@/lib/domain/staff/roles";
import { currentCaller } from "@/lib/entry/web/caller";
import { guardedPage, publicPage } from "@/lib/entry/web/page";
import { returnPath } from "@/lib/entry/web/return-path";
import { beginEnrolment } from "@/lib/use-cases/sign-in/authenticator";
import { COMPANY_REFUSALS } from "@/lib/use-cases/sign-in/company-sign-in";
import { passwordsOff } from "@/lib/use-cases/sign-in/password-switch";
import { DEMO_PASSWORD, DEMO_STAFF } from "@/lib/use-cases/staff/demo";
import { findMember } from "@/lib/use-cases/staff/list-staff";
import { readSetupLink } from "@/lib/use-cases/staff/setup-link";
import { framedPage } from "./frame";

const REFUSALS = new Map<string, string>(COMPANY_REFUSALS.map((code) => [code, problemFor(code).message]));
const OTHER_REFUSAL =
  "Signing in failed. Try again. If the problem continues, ask an admin to check Linkdesk’s server log.";

export const loadSignIn = publicPage(async (adapters, { next, error }) => ({
  next: returnPath(next),
  refusal: error && (REFUSALS.get(error) ?? OTHER_REFUSAL),
  company: adapters.config.oidc !== undefined,
  companyOnly: await passwordsOff(adapters, adapters.db),
  demo: adapters.config.demo ? { staff: DEMO_STAFF, password: DEMO_PASSWORD } : null,
}));

export const loadSetup = publicPage(async ({ db }, { token = "" }) => {
  const link = await readSetupLink(db, token);
  // The page is rendered again when the set-up signs its user in. The link is used up by then, which is not an error.
  const refusal = link || (await currentCaller(false)).sessionId ? undefined : problemFor("setup_link_spent").message;
  return { open: link && { token, email: link.staff?.email }, refusal };
});

export const loadEnrolment = guardedPage("self", async (context, query) => {
  const next = returnPath(query.next) ?? homeOf(context.actor.role);
  if ((await findMember(context, context.actor.email))?.authenticator) redirect(next);
  return { enrolment: beginEnrolment(context), next };
});

export const loadProfile = framedPage("self", (context) => findMember(context, context.actor.email));

export const loadRole = guardedPage("self", ({ actor }) => actor.role);

export const requireSandbox = publicPage(({ connections }) => connections.some(({ sandbox }) => sandbox) || notFound());
