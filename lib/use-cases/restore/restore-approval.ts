import type { Account } from "@/lib/domain/account/account";
import type { Approval, ApprovalRequest } from "@/lib/domain/approval/approval";
import { secretInRedirect } from "@/lib/domain/approval/stored-secrets";
import { fail, ok, type Result } from "@/lib/domain/result/result";

import { counted } from "@/lib/domain/text/time";
import { protectionsInWords } from "@/lib/use-cases/accounts/protection";
import { claimApproval, scopeDigest, requireApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { keepsPassword, type RestoreInput } from "./restore-schema";

function worstOf({ email, id }: Account, input: RestoreInput): string[] {
  const { liftBan, confirmEmail, factorIds, passkeyIds = [], forceReset } = input;
  return [
    confirmEmail && `The app will trust that this account owns ${email}, although no link has proved it.`,
    confirmEmail &&
      keepsPassword(input) &&
      "Whoever signed up with this email, who may not be its owner, can then sign in with the password that they chose.",
    liftBan && "The account’s password, and any link that it still has, work again.",
    factorIds.length > 0 && "A password or a link is then enough to get in, without that second factor.",
    passkeyIds.length > 0 && "The owner can no longer sign in with those passkeys.",
    forceReset &&
      `The owner’s password stops working, and they are signed out. The requester will see a link that signs them in as ${email || id}, and can set a new password.`,
  ].filter((warning): warning is string => Boolean(warning));
}

async function approvalRequestFor(
  context: Context,
  project: Project,
  account: Account,
  input: RestoreInput,
): Promise<ApprovalRequest> {
  const { liftBan, confirmEmail, factorIds, passkeyIds = [], forceReset, reason } = input;
  const redirectTo = forceReset ? input.redirectTo : "";
  const steps = [
    liftBan && "lift the ban",
    confirmEmail && `confirm the email and ${keepsPassword(input) ? "keep" : "discard"} the password`,
    factorIds.length > 0 && `remove ${counted(factorIds.length, "second factor")}`,
    passkeyIds.length > 0 && `remove ${counted(passkeyIds.length, "passkey")}`,
    forceReset && "force a reset and get the reset link",
  ].filter(Boolean);
  const asked = [
    account.id,
    account.email,
    liftBan,
    factorIds.toSorted(),
    passkeyIds.toSorted(),
    forceReset,
    redirectTo,
    // Last and only where it applies, so that a request from before this step existed still matches.
    ...(confirmEmail ? ["confirm", keepsPassword(input)] : []),
  ];
  return {
    project: project.id,
    covers: scopeDigest(project, "restore", asked),
    what: `restore access for ${account.email || account.id} (${steps.join(", ")})`,
    reason,
    accountId: account.id,
    accountEmail: account.email,
    facts: redirectTo ? [["Lands on", redirectTo]] : [],
    warnings: [
      ...(await protectionsInWords(context, project.policy, [account.email], account)),
      ...worstOf(account, input),
    ],
    notes: [],
  };
}

/** Claims the approval, which the caller must then settle. There is none (null) where admins may act alone. */
export async function claimRestoreApproval(
  context: Context,
  project: Project,
  account: Account,
  input: RestoreInput,
): Promise<Result<Approval | null>> {
  if (!project.policy.adminsNeedApproval) return ok(null);
  const secret = input.forceReset && secretInRedirect(input.redirectTo);
  if (secret) return fail(secret);
  const approvalRequest = await approvalRequestFor(context, project, account, input);
  const approval = await requireApproval(context, approvalRequest);
  if (!approval.ok) return approval;
  const gone = await context.auditLog.write((trx) => claimApproval(trx, approval.value));
  return gone ? fail(gone) : approval;
}
