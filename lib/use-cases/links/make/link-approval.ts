import type { Account } from "@/lib/domain/account/account";
import { type Approval, askedLink, beyondApproval, type Scope } from "@/lib/domain/approval/approval";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { ASK_APPROVAL } from "@/lib/domain/rules/stops";
import { warningsOfLink } from "@/lib/domain/rules/warnings";
import { may } from "@/lib/domain/staff/roles";
import { protectionsInWords } from "@/lib/use-cases/accounts/protection";
import { scopeDigest, findApproval, settleApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import type { ActionOutcome } from "@/lib/use-cases/audit-log/audited";
import type { Attempt } from "./attempt";

const digestOfLink = (project: Project, request: LinkRequest): string =>
  scopeDigest(project, "link", askedLink(request));

/**
 * Works out what an approval must cover, both when it is asked for and when it is used. `account` is the one in
 * GoTrue's reply, once there is one.
 */
export async function scopeOfLink(
  context: Context,
  project: Project,
  request: LinkRequest,
  facts: Facts,
  account: Account | undefined = facts.account,
): Promise<Scope> {
  const emails = [request.email, ...(request.newEmail ? [request.newEmail] : [])];
  const protections = await protectionsInWords(context, project.policy, emails, account);
  return {
    covers: digestOfLink(project, request),
    accountId: facts.account?.id ?? (facts.exists === false ? null : undefined),
    warnings: warningsOfLink(facts, request, rulesPolicyOf(project), protections),
  };
}

export async function approvalOfLink(
  context: Context,
  project: Project,
  request: LinkRequest,
): Promise<Approval | undefined> {
  const { role, token } = context.actor;
  const actsAlone = may(role, "approvals.answer") && !project.policy.adminsNeedApproval;
  if (token || actsAlone || request.forced) return undefined;
  return findApproval(context, digestOfLink(project, request));
}

export function underApproval(request: LinkRequest, { id, grounds, accountId }: Approval): LinkRequest {
  return { ...request, approvalId: id, lifted: grounds, accountId: accountId ?? request.accountId };
}

/** The stop for a link that is no longer what its approver saw. */
export async function stopIfBeyondApproval(
  { context, project, request, approval }: Attempt,
  facts: Facts,
  account: Account | undefined,
): Promise<Problem | null> {
  if (!approval) return null;
  const problem = beyondApproval(approval, await scopeOfLink(context, project, request, facts, account));
  return problem && { ...problem, steps: [ASK_APPROVAL] };
}

/** The approval is used up, or given back, in the transaction of the link's outcome. */
export function alsoSettlingApproval<T>(
  { actor }: Context,
  approval: Approval,
  outcome: ActionOutcome<T>,
): ActionOutcome<T> {
  return {
    ...outcome,
    async alongside(trx, seq, append) {
      await outcome.alongside?.(trx, seq, append);
      await settleApproval(trx, append, actor, approval, !("problem" in outcome.result));
    },
  };
}
