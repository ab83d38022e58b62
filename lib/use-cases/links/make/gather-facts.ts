import { ownerAmong } from "@/lib/domain/account/match";
import { redirectToProbe } from "@/lib/domain/link/redirect";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { changesEmail, onlySignsIn } from "@/lib/domain/link/types";
import { ok, type Result } from "@/lib/domain/result/result";
import { type Facts, noFacts } from "@/lib/domain/rules/facts";
import { moverTo } from "@/lib/use-cases/accounts/claims";
import { isProtectedUser, type Protection } from "@/lib/use-cases/accounts/protection";
import { pastLinksOf } from "@/lib/use-cases/audit-log/stored-links";
import type { Adapters, Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { readAccount, type Search, SEARCH_WAIT_MS } from "./read-account";

type NewEmailFacts = Pick<Facts, "newEmailTaken" | "newEmailClaim" | "newEmailSso">;

/** This is worth a search of the whole table only where the project has SSO. */
async function hasSsoAccount({ directory, probes }: Project, email: string): Promise<boolean | undefined> {
  const [early, settings] = await Promise.all([
    directory.owners(email, probes.lastSettings?.saml ? SEARCH_WAIT_MS : undefined),
    probes.settings(),
  ]);
  const owners = early ?? (settings?.saml ? await directory.owners(email, SEARCH_WAIT_MS) : undefined);
  return owners?.ok ? ownerAmong(owners.value, email, undefined).sso : undefined;
}

async function readNewEmail(
  adapters: Adapters,
  project: Project,
  { email, newEmail }: LinkRequest,
  hidden: Protection,
): Promise<NewEmailFacts> {
  if (!newEmail) return {};
  const [taken, newEmailClaim, newEmailSso] = await Promise.all([
    project.gotrue.hasAccount(newEmail),
    // Another account's linked sign-in needs no question: GoTrue refuses that email itself, and changes nothing.
    moverTo(adapters, project, newEmail, hidden, email),
    hasSsoAccount(project, newEmail),
  ]);
  return { newEmailTaken: taken.ok ? taken.value : undefined, newEmailClaim, newEmailSso };
}

/** Reads all that the rules need, in one round of calls. `hidden` says which other accounts the facts must not name. */
export async function gatherFacts(
  context: Context,
  project: Project,
  request: LinkRequest,
  hidden: Protection,
  search: Search,
): Promise<Result<Facts>> {
  const { probes, policy } = project;
  const { type, email, redirectTo } = request;
  // Who may make an email change depends on these, so a remembered answer will not do.
  if (changesEmail(type) && !context.actor.token) probes.forgetSettings();
  const [found, redirect, settings, newEmailFacts, secureChange] = await Promise.all([
    readAccount(context, project, request, hidden, search),
    redirectTo ? probes.redirect(redirectToProbe(redirectTo)) : probes.siteIfDoubtful(),
    probes.settings(),
    readNewEmail(context, project, request, hidden),
    changesEmail(type) ? probes.secureEmailChange(email) : undefined,
  ]);
  if (!found.ok) return found;

  const { account, exists } = found.value;
  // Any link but a magic link or a reset changes the account, so a check on the reply would come too late.
  const mustBeRead = !onlySignsIn(type) || search === "always";
  return ok({
    ...noFacts(context.actor.role),
    ...found.value,
    ...newEmailFacts,
    protectedAddress: account && isProtectedUser(policy, account) ? email : undefined,
    protectionUnchecked: !account && exists && mustBeRead && policy.protectedMetadata.length > 0,
    redirect,
    settings,
    secureChange: exists ? secureChange : undefined,
    past: account ? await pastLinksOf(context, project.id, account.id) : [],
  });
}
