import type { GoTrue } from "@/lib/adapters/gotrue/client";
import { AUTOCONFIRMS_CHANGES, isOlder } from "@/lib/adapters/gotrue/version";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, refuse, type Result } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { audited } from "@/lib/use-cases/audit-log/audited";
import type { Replies } from "./call-gotrue";

/** What becomes of the old address's half of an email change that only the new address gets a link for. */
export type OldHalf = "confirm" | "discard";

/** With autoconfirm on, confirming that half would move the account at once. So no remembered answer will do. */
export async function readOldHalf(gotrue: GoTrue): Promise<Result<OldHalf>> {
  const [settings, health] = await Promise.all([gotrue.settings(), gotrue.health()]);
  if (!settings.ok)
    return fail({ ...problemFor("settings_unread", settings.problem.message), details: settings.problem.details });
  if (!settings.value.autoconfirm) return ok("confirm");
  if (!health.ok) return fail({ ...health.problem, uncertain: false });
  return isOlder(health.value.version, AUTOCONFIRMS_CHANGES)
    ? refuse(
        "gotrue_too_old",
        `With autoconfirm on, a lost mailbox needs GoTrue ${AUTOCONFIRMS_CHANGES} or later. Upgrade it, or change the address in Supabase.`,
      )
    : ok("discard");
}

/** Null where each half is handed out. An address that was never confirmed has no say, as a lost one has none. */
export function planOldHalf(
  plan: Result<OldHalf> | undefined,
  { lostMailbox }: LinkRequest,
  { account }: Facts,
): Result<OldHalf | null> {
  return plan && (lostMailbox || (plan.ok && account?.confirmedAt === null)) ? plan : ok(null);
}

async function confirm(gotrue: GoTrue, plan: OldHalf, { all }: Replies): Promise<Result<null>> {
  const half = all.find(({ type }) => type === "email_change_current");
  if (plan === "discard" || !half) return ok(null);
  const confirmed = await gotrue.confirmChange(half.tokenHash);
  if (!confirmed.ok)
    return fail({
      ...confirmed.problem,
      message: `The desk could not confirm the old address's half, so no link is shown. Try again. ${confirmed.problem.message}`,
    });
  const session = confirmed.value.access_token;
  if (!session) return ok(null);
  await gotrue.endSession(session);
  return fail({ ...problemFor("moved_at_once"), uncertain: true });
}

/** Afterwards the new address's link alone moves the account. For a lost mailbox this is an event of its own. */
export function settleOldHalf(
  context: Context,
  project: Project,
  request: LinkRequest,
  plan: OldHalf,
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
