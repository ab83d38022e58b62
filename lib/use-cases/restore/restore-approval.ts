import type { Account } from "@/lib/domain/account/account";
import type { Approval, Wish } from "@/lib/domain/approval/approval";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { GROUND_WORDS } from "@/lib/domain/rules/grounds";
import { counted } from "@/lib/domain/text/time";
import { protectionOf } from "@/lib/use-cases/accounts/protection";
import { approvalNeeded, claimApproval, coverOf, findApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import type { RestoreInput } from "./restore-schema";

async function wishOf(context: Context, project: Project, account: Account, input: RestoreInput): Promise<Wish> {
  const { liftBan, factorIds, passkeyIds = [], forceReset, reason } = input;
  const redirectTo = forceReset ? input.redirectTo : "";
  const steps = [
    liftBan && "lift the ban",
    factorIds.length > 0 && `remove ${counted(factorIds.length, "second factor")}`,
    passkeyIds.length > 0 && `remove ${counted(passkeyIds.length, "passkey")}`,
    forceReset && "force a reset and take its link",
  ].filter(Boolean);
  const asked = [
    account.id,
    account.email,
    liftBan,
    factorIds.toSorted(),
    passkeyIds.toSorted(),
    forceReset,
    redirectTo,
  ];
  return {
    project: project.id,
    covers: coverOf(project, "restore", asked),
    what: `restore access for ${account.email || account.id} (${steps.join(", ")})`,
    reason,
    accountId: account.id,
    accountEmail: account.email,
    facts: redirectTo ? [["Lands on", redirectTo]] : [],
    notes: (await protectionOf(context, project.policy)).account(account) ? [GROUND_WORDS.protected] : [],
  };
}

/** Null where admins act alone. The caller settles it. */
export async function claimRestoreApproval(
  context: Context,
  project: Project,
  account: Account,
  input: RestoreInput,
): Promise<Result<Approval | null>> {
  if (!project.policy.adminsNeedApproval) return ok(null);
  const wish = await wishOf(context, project, account, input);
  const approval = await findApproval(context, wish.covers);
  if (!approval) return fail(approvalNeeded(context, wish));
  const gone = await context.trail.write((trx) => claimApproval(trx, approval));
  return gone ? fail(gone) : ok(approval);
}
