import type { Db } from "@/lib/adapters/store/schema/tables";
import { stampTime } from "@/lib/domain/account/account";
import { anyLanguageNamed } from "@/lib/domain/languages/any-language";
import { LANGUAGE_NAMES, languageOf, languageValuesOf } from "@/lib/domain/languages/language";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail, slotOf, typesIn } from "@/lib/domain/link/types";
import { expiryOf } from "@/lib/domain/policy/policy";
import { whyOneLinkMoves } from "@/lib/domain/rules/approval-reasons";
import type { Facts } from "@/lib/domain/rules/facts";
import { note } from "@/lib/domain/rules/notes";
import type { HandedLink, MadeLinks } from "@/lib/domain/views/made-links";
import type { ActionOutcome } from "@/lib/use-cases/audit-log/audited";
import { notifyOwner, oweNotice } from "@/lib/use-cases/links/send/notify-owner";
import { keepOutcomeOfPrevious } from "@/lib/use-cases/links/track/keep-outcome";
import type { Attempt, InformedAttempt } from "./attempt";
import { type Generated, keepOtherHalfAlive } from "./generate";
import { handedLink } from "./handed-link";

import type { CheckedReply } from "./run-rules";

/** The result, less the parts that need the link's id. That id is the number of its event in the audit log. */
type Summary = Omit<MadeLinks, "id" | "links" | "user" | "ownerGetsNotice">;

/** Undefined where GoTrue did not say. */
function needsBothLinks({ secureChange, settings }: Facts): boolean | undefined {
  if (secureChange === false || settings?.autoconfirm) return false;
  return settings && secureChange;
}

/** A token's program asks on the customer's behalf, and the playground's accounts have no owner. */
function staffMoveWithOneLink({ context, request }: Attempt, facts: Facts): boolean {
  return !context.actor.token && !request.rehearsal && whyOneLinkMoves(facts, request) !== null;
}

function ownerGetsNotice(
  { project, request }: Attempt,
  { account, createdAccount }: Summary,
  oneLinkMoves: boolean,
): boolean {
  const isMove = changesEmail(request.type);
  // The email that an unconfirmed account is leaving may be a stranger's.
  if (createdAccount || (isMove && account.confirmedAt === null)) return false;
  const mayBeTakeover = oneLinkMoves || (isMove && request.approvalId !== undefined);
  return project.policy.notifyOwner || (mayBeTakeover && project.mailer !== null);
}

function rowOf({ context, project, request }: Attempt, summary: Summary, stamp: number): Omit<LinkRow, "id"> {
  return {
    project: project.id,
    type: summary.type,
    account_id: summary.account.id,
    email: request.email,
    new_email: request.newEmail ?? null,
    stamp,
    created_at: summary.madeAt,
    created_account: Number(summary.createdAccount),
    staff: context.actor.email,
    revoked_at: null,
    revoked_stamp: null,
    ends_at: null,
    revoke_due: null,
    run_id: request.run ?? null,
    language: summary.language,
    lost_mailbox: Number(summary.lostMailbox),
    used: null,
    replaced: null,
    approval_id: request.approvalId ?? null,
  };
}

function summaryOf(
  { context, project, request }: Attempt,
  { replies }: Generated,
  { facts, notes }: CheckedReply,
  stamp: number,
): Summary {
  const { account } = replies.last;
  const ownLanguage = languageOf(account);
  const language = ownLanguage ?? project.policy.defaultLanguage;
  const missingLanguage = ownLanguage ? undefined : anyLanguageNamed(languageValuesOf(account));
  return {
    type: request.type,
    account,
    language,
    lostMailbox: Boolean(request.lostMailbox),
    createdAccount: Boolean(facts.reply?.createdAccount),
    notes: missingLanguage ? [...notes, note("language_missing", missingLanguage, LANGUAGE_NAMES[language])] : notes,
    madeAt: context.now(),
    expiresAt: expiryOf(stampTime(stamp), project.policy),
  };
}

/** Only those that were asked for. Any other was generated just to end an earlier one. */
function linksToShow(
  attempt: Attempt,
  { replies, oldHalf }: Generated,
  findings: CheckedReply,
  summary: Summary,
  id: number,
): HandedLink[] {
  const { type } = attempt.request;
  const needsBoth = changesEmail(type) && !oldHalf && needsBothLinks(findings.facts);
  const forMessage = { noted: findings.noted, language: summary.language, needsBoth };
  return typesIn(oldHalf ? "email_change_new" : type)
    .flatMap((shown) => replies.all.filter((reply) => reply.type === shown))
    .map((reply) => handedLink(attempt, id, reply, forMessage));
}

/** The outcome of a link that passed every rule: what is stored about it, and what is shown once. */
export function outcomeOfLink(
  attempt: InformedAttempt,
  generated: Generated,
  findings: CheckedReply,
): ActionOutcome<MadeLinks> {
  const { context, project, request, hooks, facts, traces } = attempt;
  const { replies, oldHalf, passwordChanged } = generated;
  const { account, user } = replies.last;
  // A stamp is the time, in microseconds, that GoTrue keeps for the link, such as `recovery_sent_at`.
  const stamp = account.stamps[slotOf(request.type)] ?? Date.now() * 1000;
  const summary = summaryOf(attempt, generated, findings, stamp);
  const oneLinkMoves = staffMoveWithOneLink(attempt, findings.facts);
  const notifies = ownerGetsNotice(attempt, summary, oneLinkMoves);
  const otherHalfLives = replies.all.length === 1 && findings.facts.secureChange !== false && !passwordChanged;

  async function store(trx: Db, id: number): Promise<void> {
    const trace = traces.find((each) => each.id === account.id);
    if (findings.facts.past.length > 0)
      await keepOutcomeOfPrevious(trx, project.id, request.type, facts.account ?? account, trace);
    if (otherHalfLives) await keepOtherHalfAlive(trx, attempt, stamp);
    await trx
      .insertInto("links")
      .values({ ...rowOf(attempt, summary, stamp), id })
      .execute();
    if (notifies) await oweNotice(trx, id);
    await hooks?.finish?.(trx, id);
  }
  function show(id: number): MadeLinks {
    const links = linksToShow(attempt, generated, findings, summary, id);
    return { ...summary, id, ownerGetsNotice: notifies, ...(context.actor.token && { user }), links };
  }
  // A lost mailbox has an event of its own, which the webhook already tells of.
  const detail = { oldHalf: oldHalf ?? undefined, oneLinkMoves: (oneLinkMoves && !summary.lostMailbox) || undefined };
  return { result: show, event: { accountId: account.id, detail }, alongside: store };
}

/** Starts to send the owner's notice, if the link was stored with one. */
export async function startNotice({ context, project, request }: Attempt, { id }: MadeLinks): Promise<void> {
  if (!project.policy.notifyOwner && !changesEmail(request.type)) return;
  const sending = notifyOwner(context, id);
  // A waiting customer must not wait for the mail server, but a bulk run must not outrun it.
  if (request.run) await sending;
}
