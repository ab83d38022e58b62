import type { Db } from "@/lib/adapters/store/schema/tables";
import { type Account, stampTime } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { changesEmail, slotOf, typesIn } from "@/lib/domain/link/types";
import { expiryOf } from "@/lib/domain/policy/policy";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { whyOneLinkMoves } from "@/lib/domain/rules/approval-reasons";
import { rules } from "@/lib/domain/rules/rules";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import { setPassword, unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import type { Context } from "@/lib/use-cases/context";
import { oweNotice } from "@/lib/use-cases/links/send/notify-owner";
import type { Project } from "@/lib/use-cases/projects/project";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import type { ActionOutcome } from "@/lib/use-cases/audit-log/audited";
import { followStamp } from "@/lib/use-cases/audit-log/stored-links";
import { callGoTrue } from "./call-gotrue";
import { factsAfter } from "./facts-after";
import { handOver } from "./hand-over";
import { languageOf } from "@/lib/domain/languages/language";
import { type OldHalf, planOldHalf, settleOldHalf } from "./old-half";
import { refusalAsStop } from "./refusal-as-stop";

/** Comes before the link, which a new password would end. */
async function changePasswordFirst(
  context: Context,
  project: Project,
  request: LinkRequest,
  { account }: Facts,
): Promise<Result<unknown>> {
  const { replacePassword, discardPassword, password, reason } = request;
  if (!account || !(replacePassword || discardPassword)) return ok(null);
  return replacePassword && password
    ? setPassword(context, project, account, password, {
        by: context.actor,
        action: "account.replace_password",
        reason,
      })
    : setPassword(context, project, account, unguessablePassword(), {
        by: context.actor,
        action: "account.discard_password",
        reason,
      });
}

/** Undefined where GoTrue did not say. */
function needsBothLinks({ secureChange, settings }: Facts): boolean | undefined {
  return secureChange === false || settings?.autoconfirm ? false : settings && secureChange;
}

/** Why the link's approval, if it has one, does not cover it by these facts. */
export type Recheck = (facts: Facts, replied?: Account) => Promise<Problem | null>;

/** The part of a link's way that lies between its intent and its outcome. */
export async function generate(
  context: Context,
  project: Project,
  request: LinkRequest,
  before: Facts,
  oldHalf: Result<OldHalf> | undefined,
  beyondApproval: Recheck,
  finish?: (trx: Db, linkId: number) => Promise<void>,
): Promise<ActionOutcome<MadeLinks>> {
  const plan = planOldHalf(oldHalf, request, before);
  if (!plan.ok) return { result: plan };
  const changed = await changePasswordFirst(context, project, request, before);
  if (!changed.ok) return { result: changed };
  const passwordChanged = changed.value !== null;

  async function followChange(trx: Db, stamp: number | undefined): Promise<void> {
    const { account } = before;
    if (!stamp || !account?.stamps.emailChange || !changesEmail(request.type) || passwordChanged) return;
    await followStamp(trx, project.id, account.id, account.stamps.emailChange, stamp);
  }

  // A link in the old mailbox must end, whatever was last known of secure email change.
  const replies = await callGoTrue(
    project.gotrue,
    request,
    plan.value ? { ...before, secureChange: undefined } : before,
  );
  if (!replies.ok) {
    const known = await refusalAsStop(context, project, replies.problem, request, before);
    if (known) return { result: fail(known), event: { outcome: "refused" } };
    const already = passwordChanged ? " The account's password has already been changed." : "";
    return {
      result: fail({ ...replies.problem, message: replies.problem.message + already }),
      alongside: (trx) => followChange(trx, replies.halfStamp),
    };
  }

  const { all, last } = replies.value;
  const { account } = last;
  const after = await factsAfter(context, project, request, before, replies.value);
  const { stops, notes, noted } = rules(
    { ...after, newHalfOnly: plan.value !== null },
    request,
    rulesPolicyOf(project),
  );
  const stop = stops[0] ?? (await beyondApproval(after, account));
  if (stop) return { result: fail(stop), event: { outcome: "withheld", accountId: account.id } };

  const settled = plan.value && (await settleOldHalf(context, project, request, plan.value, replies.value));
  if (settled && !settled.ok) return { result: settled, event: { accountId: account.id } };

  const { type, email, newEmail, lostMailbox = false } = request;
  const language = languageOf(account) ?? project.policy.defaultLanguage;
  const stamp = account.stamps[slotOf(type)] ?? Date.now() * 1000;
  const asked = typesIn(settled ? "email_change_new" : type).flatMap((each) =>
    all.filter((reply) => reply.type === each),
  );
  const madeAt = Date.now();
  const createdAccount = Boolean(after.reply?.createdAccount);
  const made = {
    type,
    account,
    language,
    lostMailbox,
    createdAccount,
    notes,
    madeAt,
    expiresAt: expiryOf(stampTime(stamp), project.policy),
  };
  const row: Omit<LinkRow, "id"> = {
    project: project.id,
    type,
    account_id: account.id,
    email,
    new_email: newEmail ?? null,
    stamp,
    created_at: madeAt,
    created_account: createdAccount ? 1 : 0,
    staff: context.actor.email,
    revoked_at: null,
    revoked_stamp: null,
    ends_at: null,
    revoke_due: null,
    run_id: request.run ?? null,
    language,
    lost_mailbox: Number(lostMailbox),
    used: null,
    replaced: null,
    approval_id: request.approval ?? null,
  };
  const keepsOtherHalf = all.length === 1 && after.secureChange !== false;
  // A token's program asks on the customer's behalf, and the playground's accounts have no owner.
  const byStaff = !context.actor.token && !request.rehearsal;
  const oneLinkMoves = byStaff && whyOneLinkMoves(after, request) !== null;
  const mayBeTakeover = oneLinkMoves || (changesEmail(type) && request.approval !== undefined);
  // The address that an unconfirmed account is leaving may be a stranger's.
  const tellsOwner =
    (project.policy.notifyOwner || (mayBeTakeover && project.mailer)) &&
    !createdAccount &&
    !(changesEmail(type) && account.confirmedAt === null);
  const told = { noted, language, needsBoth: changesEmail(type) && !settled && needsBothLinks(after) };
  return {
    result: (id) => ({
      ...made,
      id,
      ...(context.actor.token && { user: last.user }),
      links: asked.map((reply) => handOver(context, project, request, id, reply, told)),
    }),
    event: {
      accountId: account.id,
      detail: { oldHalf: plan.value ?? undefined, oneLinkMoves: (oneLinkMoves && !lostMailbox) || undefined },
    },
    async alongside(trx, id) {
      if (keepsOtherHalf) await followChange(trx, stamp);
      await trx
        .insertInto("links")
        .values({ ...row, id })
        .execute();
      if (tellsOwner) await oweNotice(trx, id);
      await finish?.(trx, id);
    },
  };
}
