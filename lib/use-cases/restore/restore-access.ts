import type { Account } from "@/lib/domain/account/account";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { ok, type Problem, type Result } from "@/lib/domain/result/result";
import { problemFor } from "@/lib/domain/result/problem-for";
import { rules } from "@/lib/domain/rules/rules";
import { stop } from "@/lib/domain/rules/stops";
import { canBeConfirmed } from "@/lib/domain/rules/suggest";
import type { StepReport } from "@/lib/domain/views/account";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { protectionAgainstActor } from "@/lib/use-cases/accounts/protection";
import { reachAccount } from "@/lib/use-cases/accounts/reach-account";
import { settleApproval } from "@/lib/use-cases/approvals/use-approval";
import type { Context } from "@/lib/use-cases/context";
import { gatherFacts } from "@/lib/use-cases/links/make/gather-facts";
import { makeLinkIn } from "@/lib/use-cases/links/make/make-link";
import { limitInTheWay } from "@/lib/use-cases/links/make/rate-limits";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { accountSteps, type Step } from "./account-steps";
import { claimRestoreApproval } from "./restore-approval";
import type { RestoreInput } from "./restore-schema";

export interface Restored {
  steps: StepReport[];
  made: MadeLinks | null;
}

/** Adds to `reports`, and tries nothing more after a failure. */
async function runSteps(steps: Step[], reports: StepReport[]): Promise<void> {
  for (const [name, run] of steps) {
    const result = reports.every(({ outcome }) => outcome === "done") ? await run() : null;
    if (!result || result.ok) reports.push({ name, outcome: result ? "done" : "not tried" });
    else reports.push({ name, outcome: result.problem.uncertain ? "unknown" : "failed", problem: result.problem });
  }
}

/**
 * Checks that the reset link can be generated, so that nobody loses their password without getting one. A ban is not an
 * obstacle, because ending the sessions is still useful.
 */
async function obstacleToLink(
  context: Context,
  project: Project,
  request: LinkRequest,
  account: Account,
): Promise<Problem | undefined> {
  if (account.sso) return stop("sso_only", account.email);
  if (!account.email) return stop("no_address");
  const limited = await limitInTheWay(context, request);
  if (limited) return limited;

  const facts = await gatherFacts(
    context,
    project,
    request,

    await protectionAgainstActor(context, project.policy),
    "never",
  );
  if (!facts.ok) return facts.problem;
  const unbanned = facts.value.account && { ...facts.value.account, bannedUntil: null };
  return rules({ ...facts.value, account: unbanned }, request, rulesPolicyOf(project)).stops[0];
}

/** Account changes come first and the link last, since a new password ends every link. */
export async function restoreAccess(context: Context, typed: RestoreInput): Promise<Result<Restored>> {
  const opened = await openProject(context, typed.project);
  if (!opened.ok) return opened;
  const project = opened.value;
  const input = { ...typed, redirectTo: await onApp(project, typed.redirectTo) };
  const read = await reachAccount(context, project, input.accountId);
  if (!read.ok) return read;

  const account = read.value;
  const { accountId, reason, redirectTo } = input;
  const about = { by: context.actor, project: project.id, accountId, accountEmail: account.email, reason };
  const request: LinkRequest = {
    project: project.id,
    type: "recovery",
    email: account.email,
    accountId,
    reason,
    redirectTo,
    forced: true,
    // If a protected account needs a second admin, the approval for the whole restore is checked below.
    lifted: ["protected"],
  };
  // If the customer has confirmed it meanwhile, the password is theirs, and must not be discarded.
  if (input.confirmEmail && (input.confirmEmail !== account.email || !canBeConfirmed(account)))
    return logRefusal(context, { ...about, action: "account.confirm" }, problemFor("nothing_to_confirm"));
  const obstacle = account.deleted
    ? stop("deleted")
    : input.forceReset && (await obstacleToLink(context, project, request, account));
  if (obstacle) return logRefusal(context, { ...about, action: "account.force_reset" }, obstacle);

  const claimed = await claimRestoreApproval(context, project, account, input);
  if (!claimed.ok)
    return logRefusal(
      context,
      { ...about, action: "access.refuse", detail: { permission: "accounts.restore" } },
      claimed.problem,
    );
  const approval = claimed.value;

  const restored: Restored = { steps: [], made: null };
  await withAccountLock(context, project, account.email, () =>
    runSteps(accountSteps(context, project, account, input, about), restored.steps),
  );
  async function link(): Promise<Result<unknown>> {
    const made = await makeLinkIn(context, project, { ...request, approvalId: approval?.id });
    if (made.ok) restored.made = made.value;
    return made;
  }
  if (input.forceReset) await runSteps([["Generate a password reset link", link]], restored.steps);
  // The steps have taken effect, even if this write fails.
  const used = restored.steps.some(({ outcome }) => outcome === "done" || outcome === "unknown");
  if (approval)
    await context.auditLog
      .write((trx, append) => settleApproval(trx, append, context.actor, approval, used))
      .catch(context.logFault);
  return ok(restored);
}
