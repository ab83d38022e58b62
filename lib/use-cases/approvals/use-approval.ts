import { createHash } from "node:crypto";
import type { Append } from "@/lib/adapters/chain/audit-log";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { type Approval, beyondApproval, type ApprovalRequest } from "@/lib/domain/approval/approval";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Context } from "@/lib/use-cases/context";
import { type Project, serverOf } from "@/lib/use-cases/projects/project";
import { closeApproval, toApproval } from "./stored-approvals";
import { samePerson } from "./second-person";

/** The scope includes the server, because a project's name can later be given to another server. */
export function scopeDigest(project: Project, kind: string, asked: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify([project.id, serverOf(project), kind, asked]))
    .digest("base64url");
}

/** Finds the actor's approval for exactly this scope, if one is ready to use. */
export async function findApproval({ db, actor }: Context, covers: string): Promise<Approval | undefined> {
  const row = await db
    .selectFrom("approvals")
    .selectAll()
    .where("lapses_at", ">", Date.now())
    .where("asker", "=", actor.email)
    .where("covers", "=", covers)
    .where("state", "=", "approved")
    .executeTakeFirst();
  return row && toApproval(row);
}

/** The stop for an admin who needs a second admin's approval. The page keeps the sealed request until they ask. */
function approvalNeeded({ dataKey, actor }: Context, approvalRequest: ApprovalRequest): Problem {
  const sealed = dataKey.encrypt("wish", actor.id, JSON.stringify(approvalRequest));
  return {
    code: "approval_needed",
    message: `In this project, a second admin must approve before you ${approvalRequest.what}. Nothing was done.`,
    steps: [
      {
        label: "Ask for approval",
        do: "ask",
        wish: { sealed, covers: approvalRequest.covers, hasReason: approvalRequest.reason !== "" },
      },
    ],
  };
}

/**
 * Returns the actor's approval if it still covers this request. Otherwise returns the stop that lets them ask for one.
 */
export async function requireApproval(context: Context, approvalRequest: ApprovalRequest): Promise<Result<Approval>> {
  const approval = await findApproval(context, approvalRequest.covers);
  if (!approval) return fail(approvalNeeded(context, approvalRequest));
  const beyond = beyondApproval(approval, approvalRequest);
  if (!beyond) return ok(approval);
  // Close the outdated approval, or the page would keep showing it as approved.
  await context.auditLog.write((trx, append) => closeApproval(trx, append, context.actor, approval, "withdrawn"));
  return fail({ ...approvalNeeded(context, approvalRequest), ...beyond });
}

/** Only one caller can claim an approval, across all instances. Call this inside a write to the audit log. */
export async function claimApproval(trx: Db, approval: Approval): Promise<Problem | null> {
  const { id, answeredBy } = approval;
  // "Admins need approval too" may have been switched on since the answer.
  const onePerson = await samePerson(trx, approval, answeredBy ?? "");
  if (onePerson) return onePerson;
  const claimed = await trx
    .updateTable("approvals")
    .set({ state: "in_use" })
    .where("id", "=", id)
    .where("state", "=", "approved")
    .where("lapses_at", ">", Date.now())
    .returning("id")
    .executeTakeFirst();
  return claimed ? null : problemFor("approval_gone");
}

/** Call this after a claim. If the attempt achieved nothing, the approval can be used again. */
export async function settleApproval(
  trx: Db,
  append: Append,
  by: EventActor,
  approval: Approval,
  used: boolean,
): Promise<void> {
  if (used) return closeApproval(trx, append, by, approval, "used");
  await trx
    .updateTable("approvals")
    .set({ state: "approved" })
    .where("id", "=", approval.id)
    .where("state", "=", "in_use")
    .execute();
}

/** Claims and uses up an approval in one step, for a change that is made in the same transaction. */
export async function useUpApproval(
  trx: Db,
  append: Append,
  by: EventActor,
  approval: Approval,
): Promise<Problem | null> {
  const gone = await claimApproval(trx, approval);
  if (!gone) await settleApproval(trx, append, by, approval, true);
  return gone;
}
