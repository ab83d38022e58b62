import { stampTime } from "@/lib/domain/account/account";
import { landingOf } from "@/lib/domain/link/landing";
import { doubtfulBase, routesOf } from "@/lib/domain/link/link-url";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { changesEmail, slotOf } from "@/lib/domain/link/types";
import type { Facts } from "@/lib/domain/rules/facts";
import { isProtectedUser } from "@/lib/use-cases/accounts/protection";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { pastLinksOf } from "@/lib/use-cases/audit-log/stored-links";
import type { Replies } from "./call-gotrue";

/** The facts for the rules' second run: the account in the reply, less the traces of the link just made. */
export async function factsAfter(
  adapters: Adapters,
  project: Project,
  request: LinkRequest,
  before: Facts,
  { all, last, secureChange }: Replies,
): Promise<Facts> {
  const { account } = last;
  const slot = slotOf(request.type);
  const stamp = account.stamps.confirmation;
  // GoTrue takes the stamp first and then creates the account.
  const isNew =
    !before.account &&
    before.exists !== true &&
    stamp !== null &&
    (before.exists === false || account.createdAt >= stampTime(stamp));
  const createdAccount = slot === "confirmation" ? isNew : last.verificationType === "signup";
  const expectedId = before.account?.id ?? (before.sso ? undefined : request.accountId) ?? account.id;
  const asAsked = all.every(
    (reply) =>
      reply.verificationType === reply.type &&
      reply.account.email === request.email &&
      (createdAccount || reply.account.id === expectedId),
  );

  const earlier = {
    ...account,
    stamps: { ...account.stamps, [slot]: before.account?.stamps[slot] ?? null },
    newEmail: changesEmail(request.type) ? (before.account?.newEmail ?? null) : account.newEmail,
  };
  const { skipsRoute } = landingOf(rulesPolicyOf(project), request.type, request.redirectTo, last.redirectTo);
  const routes = { ...routesOf(project), ...(skipsRoute && { confirmRoute: "" }) };
  return {
    ...before,
    now: Date.now(),
    secureChange,
    protectedAddress: isProtectedUser(project.policy, account) ? account.email : undefined,
    exists: !createdAccount,
    claim: before.claim?.by === "unknown" ? before.claim : undefined,
    account: createdAccount ? undefined : earlier,
    past: createdAccount || before.account ? before.past : await pastLinksOf(adapters, project.id, account.id),
    reply: {
      asAsked,
      createdAccount,
      redirectTo: last.redirectTo,
      doubtfulBase: project.sandbox ? null : doubtfulBase(last.actionLink, project.gotrue.authUrl, routes),
    },
  };
}
