import type { Account } from "@/lib/domain/account/account";
import { ownerAmong } from "@/lib/domain/account/match";
import { redirectToProbe } from "@/lib/domain/link/redirect";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { changesEmail, createsAccount, slotOf } from "@/lib/domain/link/types";
import { isOutage } from "@/lib/domain/result/failures";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { claimOn, moverTo } from "@/lib/use-cases/accounts/claims";
import { type Protection, isProtectedUser } from "@/lib/use-cases/accounts/protection";
import type { Adapters, Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { lastAccountIdOf, pastLinksOf } from "@/lib/use-cases/audit-log/stored-links";

type AccountFacts = Pick<Facts, "account" | "exists" | "sso" | "searchFailed" | "claim">;

/** When a link waits for the search. */
export type Search = "never" | "unless it only signs in" | "always";

const SEARCH_WAIT_MS = 3000;

/** A row that GoTrue cannot read by id may still get its link, so only an outage ends the request. */
async function readById({ gotrue }: Project, id: string | undefined): Promise<Result<Account | null>> {
  const read = id ? await gotrue.accountById(id) : ok(null);
  if (read.ok) return read;
  return isOutage(read.problem) ? fail({ ...read.problem, uncertain: false }) : ok(null);
}

function mustKnowIfExists({ type, forced, discardPassword }: LinkRequest, search: Search): boolean {
  // A recovery link for nobody is refused, which is answer enough unless a password is changed first.
  if (type === "recovery") return Boolean(forced || discardPassword) || search === "always";
  // A magic link creates any account that is missing.
  return type === "magiclink" || search !== "never";
}

async function readAccount(
  adapters: Adapters,
  project: Project,
  request: LinkRequest,
  closed: Protection,
  search: Search,
): Promise<Result<AccountFacts>> {
  const { gotrue, directory } = project;
  const { type, email, accountId } = request;
  const id = accountId ?? (await lastAccountIdOf(adapters, project.id, email));
  // Nothing else shows an SSO account or a pending change in time.
  const mustFind = search === "always" || (search !== "never" && slotOf(type) !== "recovery");
  const [read, probed, claim, early] = await Promise.all([
    readById(project, id),
    mustKnowIfExists(request, search) ? gotrue.hasAccount(email) : ok(undefined),
    createsAccount(type) ? claimOn(adapters, project, email, closed) : undefined,
    directory.owners(email, mustFind && !id ? SEARCH_WAIT_MS : undefined),
  ]);
  if (!read.ok) return read;
  // An account's own address counts as in use too.
  const asked =
    claim && claim.by !== "unknown" && probed.ok && probed.value === undefined
      ? await gotrue.hasAccount(email)
      : probed;
  if (!asked.ok) return asked;

  const record = read.value;
  const exists = asked.value;
  // What staff saw has changed under them; an out-of-date hint from the desk's own record is just dropped.
  if (record && accountId && (record.deleted || record.email !== email)) return ok({ account: record });
  const own = record?.email === email && !record.deleted ? record : undefined;
  if (own && !own.sso)
    return ok({ exists, account: own, sso: early?.ok ? ownerAmong(early.value, email, exists).sso : undefined });
  const known: AccountFacts = { exists, sso: own?.sso, claim };
  if (exists === false && !createsAccount(type)) known.claim = await claimOn(adapters, project, email, closed);
  const listed = early ?? (mustFind ? await directory.owners(email, SEARCH_WAIT_MS) : undefined);
  if (!listed) return ok(known);
  if (!listed.ok) return ok({ ...known, searchFailed: !known.sso || exists });
  const found = ownerAmong(listed.value, email, exists);
  return ok({ ...known, ...found, sso: found.sso || known.sso === true, searchFailed: exists && !found.account });
}

/** Worth a scan only where the project has company sign-in. */
async function hasSsoAccount({ directory, probes }: Project, email: string): Promise<boolean | undefined> {
  const [early, settings] = await Promise.all([
    directory.owners(email, probes.lastSettings?.saml ? SEARCH_WAIT_MS : undefined),
    probes.settings(),
  ]);
  const listed = early ?? (settings?.saml ? await directory.owners(email, SEARCH_WAIT_MS) : undefined);
  return listed?.ok ? ownerAmong(listed.value, email, undefined).sso : undefined;
}

/** Reads afresh all that the rules need, in one round of calls. A second follows only where a hint was out of date. */
export async function gatherFacts(
  adapters: Context,
  project: Project,
  request: LinkRequest,
  known: Facts,
  closed: Protection,
  search: Search,
): Promise<Result<Facts>> {
  const { gotrue, probes } = project;
  const { type, email, newEmail, redirectTo } = request;
  // Who may make an email change depends on these, so a remembered answer will not do.
  if (changesEmail(type) && !adapters.actor.token) probes.forgetSettings();
  const [found, redirect, settings, taken, newEmailClaim, newEmailSso, secureChange] = await Promise.all([
    readAccount(adapters, project, request, closed, search),
    redirectTo ? probes.redirect(redirectToProbe(redirectTo)) : probes.siteIfDoubtful(),
    probes.settings(),
    newEmail ? gotrue.hasAccount(newEmail) : undefined,
    // GoTrue itself refuses the address of another's linked sign-in, and changes nothing.
    newEmail ? moverTo(adapters, project, newEmail, closed, email) : undefined,
    newEmail ? hasSsoAccount(project, newEmail) : undefined,
    changesEmail(type) ? probes.secureEmailChange(email) : undefined,
  ]);
  if (!found.ok) return found;
  const { account, exists } = found.value;
  const unread = !account && exists && (slotOf(type) !== "recovery" || search === "always");
  return ok({
    ...known,
    ...found.value,
    now: Date.now(),
    protectedAddress: account && isProtectedUser(project.policy, account) ? email : undefined,
    // These links change the account, so a check on the reply would come too late.
    protectionUnchecked: unread && project.policy.protectedMetadata.length > 0,
    redirect,
    settings,
    newEmailTaken: taken?.ok ? taken.value : undefined,
    newEmailClaim,
    newEmailSso,
    secureChange: exists ? secureChange : undefined,
    past: account ? await pastLinksOf(adapters, project.id, account.id) : [],
  });
}
