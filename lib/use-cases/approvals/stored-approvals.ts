import type { Append } from "@/lib/adapters/chain/audit-log";
import type { ApprovalRow, Db } from "@/lib/adapters/store/schema/tables";
import type { Approval, ApprovalState, ApprovalRequest } from "@/lib/domain/approval/approval";
import type { Action, EventActor, EventFacts } from "@/lib/domain/audit-log/event";

/** An approval whose time is up counts as expired, even before Linkdesk has logged that. */
export function toApproval(row: ApprovalRow): Approval {
  const over = row.lapses_at !== null && row.lapses_at <= Date.now();
  const approvalRequest = JSON.parse(row.wish) as Omit<ApprovalRequest, "warnings"> & Partial<ApprovalRequest>;
  return {
    ...approvalRequest,
    // An earlier release stored no warnings, so its open requests must be made again.
    warnings: approvalRequest.warnings ?? [],
    id: row.id,
    asker: row.asker,
    state: over ? "lapsed" : row.state,
    askedAt: row.asked_at,
    answeredBy: row.answered_by,
    answer: row.answer,
    lapsesAt: over ? null : row.lapses_at,
  };
}

export async function readApproval(db: Db, id: string): Promise<Approval | undefined> {
  const row = await db.selectFrom("approvals").selectAll().where("id", "=", id).executeTakeFirst();
  return row && toApproval(row);
}

export function approvalEvent(by: EventActor, action: Action, approval: Approval): EventFacts {
  const { id, project, accountId, accountEmail, reason, what, asker, link, answeredBy } = approval;
  return {
    by,
    action,
    project,
    accountId: accountId ?? undefined,
    accountEmail,
    reason,
    detail: {
      approval: id,
      what,
      asker,
      redirectTo: link?.redirectTo || undefined,
      answeredBy: answeredBy ?? undefined,
    },
  };
}

const CLOSED_BY = {
  used: "approval.use",
  withdrawn: "approval.withdraw",
  lapsed: "approval.lapse",
} satisfies Partial<Record<ApprovalState, Action>>;

/** Does nothing if the approval is already closed. */
export async function closeApproval(
  trx: Db,
  append: Append,
  by: EventActor,
  approval: Approval,
  state: keyof typeof CLOSED_BY,
): Promise<void> {
  const closed = await trx
    .updateTable("approvals")
    .set({ state, lapses_at: null })
    .where("id", "=", approval.id)
    .where("lapses_at", "is not", null)
    .returning("id")
    .executeTakeFirst();
  if (closed) append({ ...approvalEvent(by, CLOSED_BY[state], approval), outcome: "ok" });
}
