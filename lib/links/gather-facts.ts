import type { Account } from "@/lib/accounts/account";
import { listAround } from "@/lib/accounts/find-by-address";
import { ownerAmong } from "@/lib/accounts/match";
import { protectsByMetadata } from "@/lib/accounts/protection";
import { isOutage } from "@/lib/gotrue/failure";
import type { Project } from "@/lib/projects/project";
import { fail, ok, type Result } from "@/lib/result";
import type { Facts } from "./facts";
import { lastAccountIdOf, pastLinksOf } from "./link-records";
import { isAbsolute } from "./redirect";
import type { LinkRequest } from "./schema";
import { changesEmail, slotOf } from "./types";

type AccountFacts = Pick<Facts, "account" | "exists" | "sso" | "searchFailed">;

const SEARCH_WAIT_MS = 3000;

/** A row that GoTrue cannot read by id may still get its link, so only an outage ends the request. */
async function readById({ gotrue }: Project, id: string | undefined): Promise<Result<Account | null>> {
  const read = id ? await gotrue.accountById(id) : ok(null);
  if (read.ok) return read;
  return isOutage(read.problem) ? fail({ ...read.problem, uncertain: false }) : ok(null);
}

async function readAccount(
  project: Project,
  { type, email, accountId }: LinkRequest,
  search: boolean,
): Promise<Result<AccountFacts>> {
  const id = accountId ?? (await lastAccountIdOf(project.id, email));
  // A magic link creates any account that is missing. A recovery link is refused, which is answer enough.
  const probe = type === "magiclink" || (search && type !== "recovery");
  const [read, exists] = await Promise.all([
    readById(project, id),
    probe ? project.gotrue.hasAccount(email) : ok(undefined),
  ]);
  if (!read.ok) return read;
  if (!exists.ok) return exists;

  const record = read.value;
  // What staff saw has changed under them; an out-of-date hint from the desk's own record is just dropped.
  if (record && accountId && (record.deleted || record.email !== email)) return ok({ account: record });
  const known = { exists: exists.value, ...ownerAmong(record ? [record] : [], email, exists.value) };
  if (known.account || !search || slotOf(type) === "recovery") return ok(known);

  // Nothing else shows an SSO account or a pending change in time.
  const listed = await listAround(project.gotrue, email, AbortSignal.timeout(SEARCH_WAIT_MS));
  if (!listed.ok) return ok({ ...known, searchFailed: !known.sso || known.exists });
  const found = ownerAmong(listed.value, email, exists.value);
  return ok({ exists: exists.value, ...found, searchFailed: exists.value && !found.account });
}

/** Reads afresh all that the rules need. For a recovery or magic link that is one round of calls, with no search. */
export async function gatherFacts(
  project: Project,
  request: LinkRequest,
  known: Facts,
  search: boolean,
): Promise<Result<Facts>> {
  const { gotrue, probes } = project;
  const { type, email, newEmail, redirectTo } = request;
  const [found, redirect, settings, taken] = await Promise.all([
    readAccount(project, request, search),
    redirectTo ? probes.redirect(isAbsolute(redirectTo) ? redirectTo : "") : undefined,
    probes.settings(),
    newEmail ? gotrue.hasAccount(newEmail) : undefined,
  ]);
  if (!found.ok) return found;
  const { account, exists } = found.value;
  const unread = !account && exists && slotOf(type) !== "recovery";
  return ok({
    ...known,
    ...found.value,
    now: Date.now(),
    protectedAddress: !known.admin && account && protectsByMetadata(project.policy, account) ? email : undefined,
    // These links change the account, so a check on the reply would come too late.
    protectionUnchecked: !known.admin && unread && project.policy.protectedMetadata.length > 0,
    redirect,
    settings,
    newEmailTaken: taken?.ok && taken.value,
    secureChange: changesEmail(type) && exists ? await probes.secureEmailChange(email) : undefined,
    past: account ? await pastLinksOf(project.id, account.id) : [],
  });
}
