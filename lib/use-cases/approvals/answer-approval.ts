import * as z from "zod/mini";
import { type Approval, isOpen, USE_WITHIN_MS } from "@/lib/domain/approval/approval";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { may } from "@/lib/domain/staff/roles";
import { idField, reasonField } from "@/lib/domain/text/fields";
import type { Context } from "@/lib/use-cases/context";
import { refusalOf } from "@/lib/use-cases/audit-log/audited";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { approvalEvent, closeApproval, readApproval } from "./stored-approvals";
import { samePerson } from "./second-person";

export const approvalSchema = z.object({ id: idField });
export const answerSchema = z.extend(approvalSchema, { approve: z.boolean(), answer: reasonField });

function tooLate({ state, answeredBy }: Approval): Problem {
  const became = {
    waiting: "is still waiting",
    approved: `was already approved by ${answeredBy}`,
    in_use: "is being used at this moment",
    used: "has already been used",
    declined: `was already declined by ${answeredBy}`,
    withdrawn: "has been withdrawn",
    lapsed: "has expired",
  }[state];
  return problemFor("approval_closed", became);
}

export function answerApproval(
  { auditLog, actor }: Context,
  { id, approve, answer }: z.infer<typeof answerSchema>,
): Promise<Result<null>> {
  return auditLog.write(async (trx, append) => {
    const approval = await readApproval(trx, id);
    if (!approval) return fail(problemFor("approval_not_found"));
    const event = approvalEvent(actor, approve ? "approval.approve" : "approval.decline", approval);
    const problem =
      // Declining someone else's request grants nothing, so it does not need a second person.
      (approve || approval.asker === actor.email ? await samePerson(trx, approval, actor.email) : null) ??
      (await lostAuthorization(trx, actor, "approvals.answer")) ??
      (approval.state === "waiting" ? null : tooLate(approval));
    if (problem) {
      append(refusalOf(event, problem));
      return fail(problem);
    }
    await trx
      .updateTable("approvals")
      .set({
        state: approve ? "approved" : "declined",
        answered_by: actor.email,
        answer: answer || null,
        lapses_at: approve ? Date.now() + USE_WITHIN_MS : null,
      })
      .where("id", "=", id)
      .execute();
    append({ ...event, outcome: "ok", detail: { ...event.detail, answer: answer || undefined } });
    return ok(null);
  });
}

/** The requester may withdraw a request. So may an admin who changes their mind before the approval is used. */
export function withdrawApproval(
  { auditLog, actor }: Context,
  { id }: z.infer<typeof approvalSchema>,
): Promise<Result<null>> {
  return auditLog.write(async (trx, append) => {
    const approval = await readApproval(trx, id);
    if (!approval || (approval.asker !== actor.email && !may(actor.role, "approvals.answer")))
      return fail(problemFor("approval_not_found"));
    if (!isOpen(approval)) return fail(tooLate(approval));
    await closeApproval(trx, append, actor, approval, "withdrawn");
    return ok(null);
  });
}
