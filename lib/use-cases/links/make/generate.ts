import type { Db } from "@/lib/adapters/store/schema/tables";
import { changesEmail } from "@/lib/domain/link/types";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { setPassword, unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import type { ActionOutcome } from "@/lib/use-cases/audit-log/audited";
import { followStamp } from "@/lib/use-cases/audit-log/stored-links";
import type { InformedAttempt } from "./attempt";
import { callGoTrue, type Replies } from "./call-gotrue";
import { chooseOldHalfPlan, type OldHalfPlan } from "./old-half";
import { refusalAsStop } from "./refusal-as-stop";

export interface Generated {
  ok: true;
  replies: Replies;
  /** What is done with the old half. Null unless this is an email change in which only the new email gets a link. */
  oldHalf: OldHalfPlan | null;
  passwordChanged: boolean;
}

/** A step after the intent that ended the attempt. Its outcome is still logged. */
export interface StepFailed {
  ok: false;
  outcome: ActionOutcome<never>;
}

/** Whether it changed the password. That comes before the link, which a new password would end. */
async function changePasswordIfAsked({ context, project, request, facts }: InformedAttempt): Promise<Result<boolean>> {
  const { replacePassword, discardPassword, password, reason } = request;
  if (!facts.account || !(replacePassword || discardPassword)) return ok(false);
  const chosen = replacePassword ? password : undefined;
  const action = chosen ? "account.replace_password" : "account.discard_password";
  const event = { by: context.actor, action, reason } as const;
  const changed = await setPassword(context, project, facts.account, chosen || unguessablePassword(), event);
  return changed.ok ? ok(true) : changed;
}

/**
 * The two links of an email change share one stamp. When only one was generated again, the stored row of the other
 * must follow to the new stamp, or it would look replaced.
 */
export async function keepOtherHalfAlive(
  trx: Db,
  { project, request, facts }: InformedAttempt,
  stamp: number,
): Promise<void> {
  const earlierStamp = facts.account?.stamps.emailChange;
  if (facts.account && earlierStamp && changesEmail(request.type))
    await followStamp(trx, project.id, facts.account.id, earlierStamp, stamp);
}

async function outcomeOfFailure(
  attempt: InformedAttempt,
  { problem, halfStamp }: { problem: Problem; halfStamp?: number },
  passwordChanged: boolean,
): Promise<ActionOutcome<never>> {
  const stop = await refusalAsStop(attempt, problem);
  if (stop) return { result: fail(stop), event: { outcome: "refused" } };
  if (passwordChanged)
    return {
      result: fail({ ...problem, message: `${problem.message} The account's password has already been changed.` }),
    };
  return {
    result: fail(problem),
    alongside: halfStamp ? (trx) => keepOtherHalfAlive(trx, attempt, halfStamp) : undefined,
  };
}

/** Changes the password first if that was asked for. Then calls `generate_link`, twice for both links of an email change. */
export async function generate(attempt: InformedAttempt): Promise<Generated | StepFailed> {
  const { project, request, facts } = attempt;
  const oldHalf = chooseOldHalfPlan(attempt);
  if (!oldHalf.ok) return { ok: false, outcome: { result: oldHalf } };
  const passwordChanged = await changePasswordIfAsked(attempt);
  if (!passwordChanged.ok) return { ok: false, outcome: { result: passwordChanged } };

  // A link in the old mailbox must end, so that half is generated whatever was last known of secure email change.
  const secureChange = oldHalf.value ? undefined : facts.secureChange;
  const replies = await callGoTrue(project.gotrue, request, { account: facts.account, secureChange });
  if (!replies.ok) return { ok: false, outcome: await outcomeOfFailure(attempt, replies, passwordChanged.value) };
  return { ok: true, replies: replies.value, oldHalf: oldHalf.value, passwordChanged: passwordChanged.value };
}
