import { type Approval, askedLink } from "@/lib/domain/approval/approval";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { ASK_APPROVAL } from "@/lib/domain/rules/stops";
import { may } from "@/lib/domain/staff/roles";
import { coverOf, findApproval, settleApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import type { Ending } from "@/lib/use-cases/record/audited";

export const coverOfLink = (project: Project, request: LinkRequest): string =>
  coverOf(project, "link", askedLink(request));

export async function approvalOfLink(
  context: Context,
  project: Project,
  request: LinkRequest,
): Promise<Approval | undefined> {
  const { role, token } = context.actor;
  const actsAlone = may(role, "approvals.answer") && !project.policy.adminsNeedApproval;
  if (token || actsAlone || request.forced) return undefined;
  return findApproval(context, coverOfLink(project, request));
}

export function underApproval(request: LinkRequest, { id, grounds, accountId }: Approval): LinkRequest {
  return { ...request, approval: id, lifted: grounds, accountId: accountId ?? request.accountId };
}

/** An address can pass to another account while a request waits. */
export function forOtherAccount({ accountId }: Approval, { account, exists }: Facts): Problem | null {
  const same = accountId === undefined || (accountId === null ? exists === false : account?.id === accountId);
  if (same) return null;
  return {
    code: "approval_other_account",
    message: "The address no longer has the account that the approval was for, so no link was made.",
    steps: [ASK_APPROVAL],
  };
}

/** The approval is used up in the transaction that records its link. */
export function settling<T>({ actor }: Context, approval: Approval, ending: Ending<T>): Ending<T> {
  return {
    ...ending,
    async alongside(trx, seq, append) {
      await ending.alongside?.(trx, seq, append);
      await settleApproval(trx, append, actor, approval, !("problem" in ending.result));
    },
  };
}
