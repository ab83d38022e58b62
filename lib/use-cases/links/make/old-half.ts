import type { GoTrue } from "@/lib/adapters/gotrue/client";
import { AUTOCONFIRMS_CHANGES, isOlder } from "@/lib/adapters/gotrue/version";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, refuse, type Result } from "@/lib/domain/result/result";
import { audited } from "@/lib/use-cases/audit-log/audited";
import type { Attempt, InformedAttempt } from "./attempt";
import type { Replies } from "./call-gotrue";
import type { Generated, StepFailed } from "./generate";

/**
 * An email change has two links, its halves: the old half for the current email, and the new half for the new one.
 * When the old mailbox is lost or was never confirmed, only the new email gets a link. Linkdesk then confirms the old
 * email's half itself, or throws it away where GoTrue does not need it.
 */
export type OldHalfPlan = "confirm" | "discard";

/** With autoconfirm on, confirming that half would move the account at once. So no remembered answer will do. */
export async function readOldHalfPlan(gotrue: GoTrue): Promise<Result<OldHalfPlan>> {
  const [settings, health] = await Promise.all([gotrue.settings(), gotrue.health()]);
  if (!settings.ok)
    return fail({ ...problemFor("settings_unread", settings.problem.message), details: settings.problem.details });
  if (!settings.value.autoconfirm) return ok("confirm");
  if (!health.ok) return fail({ ...health.problem, uncertain: false });
  return isOlder(health.value.version, AUTOCONFIRMS_CHANGES)
    ? refuse(
        "gotrue_too_old",
        `This project confirms emails automatically, so “Old mailbox is lost” needs GoTrue ${AUTOCONFIRMS_CHANGES} or later. Upgrade GoTrue, or change the email in Supabase.`,
      )
    : ok("discard");
}

/** The plan that this link follows. Null where the old email gets its own link, as usual. */
export function chooseOldHalfPlan({ request, facts, oldHalfPlan }: InformedAttempt): Result<OldHalfPlan | null> {
  if (!oldHalfPlan) return ok(null);
  if (request.lostMailbox) return oldHalfPlan;
  // Without a plan, an unconfirmed account still gets both links, which then go to the new email.
  return oldHalfPlan.ok && facts.account?.confirmedAt === null ? oldHalfPlan : ok(null);
}

async function confirm(gotrue: GoTrue, plan: OldHalfPlan, { all }: Replies): Promise<Result<null>> {
  const half = all.find(({ type }) => type === "email_change_current");
  if (plan === "discard" || !half) return ok(null);
  const confirmed = await gotrue.confirmChange(half.tokenHash);
  if (!confirmed.ok)
    return fail({
      ...confirmed.problem,
      message: `Linkdesk could not confirm the change on behalf of the current email, so no link is shown. Try again. ${confirmed.problem.message}`,
    });
  const session = confirmed.value.access_token;
  if (!session) return ok(null);
  await gotrue.endSession(session);
  return fail({ ...problemFor("moved_at_once"), uncertain: true });
}

/** For a lost mailbox this is an event of its own. */
function confirmAndLog(
  { context, project, request }: Attempt,
  plan: OldHalfPlan,
  replies: Replies,
): Promise<Result<null>> {
  if (!request.lostMailbox) return confirm(project.gotrue, plan, replies);
  const { email, newEmail, reason } = request;
  const about = {
    project: project.id,
    accountId: replies.last.account.id,
    accountEmail: email,
    reason,
    detail: { newEmail },
  };
  return audited(context, { ...about, by: context.actor, action: "account.lost_mailbox" }, async () => ({
    result: await confirm(project.gotrue, plan, replies),
  }));
}

/** Does nothing for most links. Otherwise the new email's link alone moves the account afterwards. */
export async function settleOldHalf(
  attempt: Attempt,
  { oldHalf, replies }: Generated,
): Promise<{ ok: true } | StepFailed> {
  const confirmed = oldHalf ? await confirmAndLog(attempt, oldHalf, replies) : ok(null);
  return confirmed.ok
    ? confirmed
    : { ok: false, outcome: { result: confirmed, event: { accountId: replies.last.account.id } } };
}
