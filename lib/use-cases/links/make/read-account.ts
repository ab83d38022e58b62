import type { Found } from "@/lib/adapters/directory/directory";
import type { Account, Claim } from "@/lib/domain/account/account";
import { ownerAmong } from "@/lib/domain/account/match";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { createsAccount, onlySignsIn } from "@/lib/domain/link/types";
import { isOutage } from "@/lib/domain/result/failures";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { whyNoMailbox } from "@/lib/domain/text/no-mailbox";
import { claimOn } from "@/lib/use-cases/accounts/claims";
import type { Protection } from "@/lib/use-cases/accounts/protection";
import { lastAccountIdOf } from "@/lib/use-cases/audit-log/stored-links";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";

type AccountFacts = Pick<Facts, "account" | "exists" | "sso" | "searchFailed" | "claim" | "changesUnseen">;

/** When a link waits for GoTrue to search its whole table for the email. */
export type Search = "never" | "unless it only signs in" | "always";

export const SEARCH_WAIT_MS = 3000;

/** The answers to the questions that go out side by side. Undefined stands for a question that was not asked. */
interface Answers {
  /** The account whose id staff saw, or that Linkdesk's last link for this email was for. */
  accountById: Account | null;
  exists: boolean | undefined;
  claim: Claim | undefined;
  /** The accounts that a search found for the email. */
  owners: Result<Found[]> | undefined;
}

/** A user that GoTrue cannot read by id may still get a link, so only an outage ends the request. */
async function readById({ gotrue }: Project, id: string | undefined): Promise<Result<Account | null>> {
  const read = id ? await gotrue.accountById(id) : ok(null);
  if (read.ok) return read;
  return isOutage(read.problem) ? fail({ ...read.problem, uncertain: false }) : ok(null);
}

function mustKnowIfExists({ type, email, forced, discardPassword }: LinkRequest, search: Search): boolean {
  // GoTrue refuses a reset link for an unknown email, which is answer enough unless a password is changed first.
  if (type === "recovery") return Boolean(forced || discardPassword) || search === "always";
  // An email that cannot receive mail gets a link only if it has an account already.
  if (whyNoMailbox(email)) return true;
  // A magic link creates any account that is missing.
  return type === "magiclink" || search !== "never";
}

/** For a link that creates or moves an account, nothing else shows an SSO account or a pending change in time. */
function mustSearch({ type }: LinkRequest, search: Search): boolean {
  return search === "always" || (search !== "never" && !onlySignsIn(type));
}

async function askSideBySide(
  adapters: Adapters,
  project: Project,
  request: LinkRequest,
  hidden: Protection,
  search: Search,
): Promise<Result<Answers>> {
  const { gotrue, directory } = project;
  const { type, email, accountId } = request;
  const id = accountId ?? (await lastAccountIdOf(adapters, project.id, email));
  const asksIfExists = mustKnowIfExists(request, search);
  const [accountById, firstAnswer, claim, owners] = await Promise.all([
    readById(project, id),
    asksIfExists ? gotrue.hasAccount(email) : ok(undefined),
    createsAccount(type) ? claimOn(adapters, project, email, hidden) : undefined,
    directory.owners(email, mustSearch(request, search) && !id ? SEARCH_WAIT_MS : undefined),
  ]);
  if (!accountById.ok) return accountById;
  // GoTrue also calls an email "in use" when it is an account's own, so a claim means nothing without this answer.
  const mustAskNow = !asksIfExists && claim !== undefined && claim.by !== "unknown";
  const exists = mustAskNow ? await gotrue.hasAccount(email) : firstAnswer;
  return exists.ok ? ok({ accountById: accountById.value, exists: exists.value, claim, owners }) : exists;
}

/** Adds what a search found to what is known without one. */
function withSearch(known: AccountFacts, owners: Result<Found[]> | undefined, email: string): AccountFacts {
  if (!owners) return known;
  if (!owners.ok) return { ...known, searchFailed: !known.sso || known.exists };
  const { account, sso } = ownerAmong(owners.value, email, known.exists);
  return { ...known, account, sso: sso || known.sso === true, searchFailed: known.exists && !account };
}

/** Finds the account that the link would open. `hidden` says which other accounts the facts must not name. */
export async function readAccount(
  adapters: Adapters,
  project: Project,
  request: LinkRequest,
  hidden: Protection,
  search: Search,
): Promise<Result<AccountFacts>> {
  const { type, email, accountId } = request;
  const answers = await askSideBySide(adapters, project, request, hidden, search);
  if (!answers.ok) return answers;
  const { accountById, exists, owners } = answers.value;

  const stillHasEmail = accountById !== null && accountById.email === email && !accountById.deleted;
  // The account that staff were looking at has moved or been deleted, and the rules stop the link for that.
  if (accountById && accountId && !stillHasEmail) return ok({ account: accountById });
  if (stillHasEmail && !accountById.sso)
    return ok({
      exists,
      account: accountById,
      sso: owners?.ok ? ownerAmong(owners.value, email, exists).sso : undefined,
    });

  // There was no id, or Linkdesk's own was out of date. Only these cases can need a second round of calls.
  const isUnknownEmail = exists === false && !createsAccount(type);
  const claim = isUnknownEmail ? await claimOn(adapters, project, email, hidden) : answers.value.claim;
  const changesUnseen = isUnknownEmail && !(await project.directory.indexed());
  const searched =
    owners ?? (mustSearch(request, search) ? await project.directory.owners(email, SEARCH_WAIT_MS) : undefined);
  const sso = stillHasEmail ? accountById.sso : undefined;
  return ok(withSearch({ exists, sso, claim, changesUnseen }, searched, email));
}
