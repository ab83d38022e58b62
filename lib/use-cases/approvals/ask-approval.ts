import { randomUUID } from "node:crypto";
import * as z from "zod/mini";
import { takeHit } from "@/lib/adapters/store/limits";
import {
  ANSWER_WITHIN_MS,
  type Approval,
  beyondApproval,
  isOpen,
  type ApprovalRequest,
} from "@/lib/domain/approval/approval";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, refuse, type Result } from "@/lib/domain/result/result";
import { reasonField } from "@/lib/domain/text/fields";
import { HOUR, waitInWords } from "@/lib/domain/text/time";
import type { Context } from "@/lib/use-cases/context";
import { logRefusalSparingly } from "@/lib/use-cases/audit-log/sparing-refusal";
import { approvalEvent, closeApproval, toApproval } from "./stored-approvals";
import { forRequester } from "./list-approvals";

const ASKS_PER_HOUR = 30;

/** Asking twice for the same thing makes one request. */
async function storeRequest(context: Context, approvalRequest: ApprovalRequest): Promise<Result<Approval>> {
  const { auditLog, actor } = context;
  if (!/[\p{L}\p{N}]/u.test(approvalRequest.reason))
    return fail({ ...problemFor("reason_required", "approval"), field: "reason" });
  return auditLog.write(async (trx, append) => {
    const now = context.now();
    const same = await trx
      .selectFrom("approvals")
      .selectAll()
      .where("lapses_at", ">", now)
      .where("asker", "=", actor.email)
      .where("covers", "=", approvalRequest.covers)
      .execute();
    const earlier = same.map(toApproval).find(isOpen);
    const sameReasons =
      approvalRequest.grounds?.every((approvalReason) => earlier?.grounds?.includes(approvalReason)) ?? true;
    if (earlier && sameReasons && !beyondApproval(earlier, approvalRequest)) return ok(forRequester(earlier));

    const full = await takeHit(trx, [{ bucket: `asks by ${actor.id}`, most: ASKS_PER_HOUR, windowMs: HOUR }], now);
    if (full)
      return refuse(
        "rate_limited",
        `You have asked for approval ${ASKS_PER_HOUR} times within an hour, which is the limit. Try again in ${waitInWords(full.waitMs)}.`,
      );
    // The account has changed since the earlier request, so that one is no longer of use.
    if (earlier) await closeApproval(trx, append, actor, earlier, "withdrawn");
    const row = {
      id: randomUUID(),
      project: approvalRequest.project,
      asker: actor.email,
      covers: approvalRequest.covers,
      wish: JSON.stringify(approvalRequest),
      state: "waiting" as const,
      asked_at: now,
      answered_by: null,
      answer: null,
      lapses_at: now + ANSWER_WITHIN_MS,
    };
    await trx.insertInto("approvals").values(row).execute();
    append({ ...approvalEvent(actor, "approval.ask", toApproval(row)), outcome: "ok" });
    return ok(forRequester(toApproval(row)));
  });
}

export async function askApproval(context: Context, approvalRequest: ApprovalRequest): Promise<Result<Approval>> {
  const stored = await storeRequest(context, approvalRequest);
  if (stored.ok) return stored;
  const { project, accountId, accountEmail, reason, what } = approvalRequest;
  const about = { project, accountId: accountId ?? undefined, accountEmail, reason, detail: { what } };
  return logRefusalSparingly(context, { ...about, by: context.actor, action: "approval.ask" }, stored.problem);
}

export const askSchema = z.object({ sealed: z.string().check(z.maxLength(500_000)), reason: reasonField });

/** Stores a request that Linkdesk itself wrote and sealed when it stopped the actor. */
export async function askForSealed(
  context: Context,
  { sealed, reason }: z.infer<typeof askSchema>,
): Promise<Result<Approval>> {
  const opened = context.dataKey.decrypt("wish", context.actor.id, sealed);
  if (!opened)
    return logRefusalSparingly(context, { by: context.actor, action: "approval.ask" }, problemFor("wish_unreadable"));
  const approvalRequest = JSON.parse(opened) as ApprovalRequest;
  return askApproval(context, { ...approvalRequest, reason: approvalRequest.reason || reason });
}
