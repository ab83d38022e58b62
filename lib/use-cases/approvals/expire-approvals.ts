import type { Append } from "@/lib/adapters/chain/audit-log";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { DESK } from "@/lib/domain/audit-log/event";
import { MINUTE } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { closeApproval, toApproval } from "./stored-approvals";

/** Longer than generating any link takes, so that an approval claimed in its last second is logged as used. */
const IN_USE_MS = 2 * MINUTE;

export async function expireDueApprovals({ db, auditLog }: Adapters): Promise<void> {
  const now = Date.now();
  const due = (on: Db): Promise<Parameters<typeof toApproval>[0][]> =>
    on
      .selectFrom("approvals")
      .selectAll()
      .where("lapses_at", "<=", now)
      .where(({ or, eb }) => or([eb("state", "<>", "in_use"), eb("lapses_at", "<=", now - IN_USE_MS)]))
      .limit(200)
      .execute();
  if ((await due(db)).length === 0) return;
  await auditLog.write(async (trx, append) => {
    for (const row of await due(trx)) await closeApproval(trx, append, DESK, toApproval(row), "lapsed");
  });
}

/** When a member is no longer trusted, the requests that they made or approved expire. */
export async function expireApprovalsOf(trx: Db, append: Append, email: string): Promise<void> {
  const open = await trx
    .selectFrom("approvals")
    .selectAll()
    .where("lapses_at", "is not", null)
    .where(({ or, eb }) => or([eb("asker", "=", email), eb("answered_by", "=", email)]))
    .execute();
  for (const row of open) await closeApproval(trx, append, DESK, toApproval(row), "lapsed");
}
