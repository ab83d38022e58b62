import { ANSWER_WITHIN_MS, type Approval, type ListedApproval, USE_WITHIN_MS } from "@/lib/domain/approval/approval";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { may } from "@/lib/domain/staff/roles";
import type { Context } from "@/lib/use-cases/context";
import { toApproval } from "./stored-approvals";
import { samePerson } from "./second-person";

const CLOSED_SHOWN = 20;

/** Removes what Linkdesk told only the approver about the account. */
export function forRequester(approval: Approval): Approval {
  return { ...approval, accountId: undefined, facts: [], warnings: [], notes: [] };
}

/** Open requests, oldest first, and then the latest closed ones. */
export async function listApprovals({ db, actor }: Context): Promise<Result<ListedApproval[]>> {
  // The handler's guard checks this too. It is repeated because requests reveal protected accounts.
  if (!may(actor.role, "approvals.answer"))
    return refuse("forbidden", "Only an admin may see other people’s requests.");
  const all = db.selectFrom("approvals").selectAll();
  const open = await all.where("lapses_at", "is not", null).orderBy("asked_at").execute();
  const closed = await all.where("lapses_at", "is", null).orderBy("asked_at", "desc").limit(CLOSED_SHOWN).execute();
  const approvals = [...open, ...closed.filter(({ id }) => !open.some((row) => row.id === id))].map(toApproval);
  const listed = approvals.map(async (approval) => {
    const barred = approval.state === "waiting" ? await samePerson(db, approval, actor.email) : null;
    return { ...approval, ...(barred && { cannotApprove: barred.message }) };
  });
  return ok(await Promise.all(listed));
}

/** Newest first, back to the oldest that could still be open. */
export async function listOwnApprovals({ db, actor }: Context): Promise<Result<Approval[]>> {
  const rows = await db
    .selectFrom("approvals")
    .selectAll()
    .where("asker", "=", actor.email)
    .where("asked_at", ">", Date.now() - ANSWER_WITHIN_MS - USE_WITHIN_MS)
    .orderBy("asked_at", "desc")
    .limit(100)
    .execute();
  return ok(rows.map((row) => forRequester(toApproval(row))));
}

/** Counts the waiting requests that the actor could answer. */
export async function countWaiting({ db, actor }: Context): Promise<number> {
  const { total } = await db
    .selectFrom("approvals")
    .select(({ fn }) => fn.countAll<number>().as("total"))
    .where("lapses_at", ">", Date.now())
    .where("state", "=", "waiting")
    .where("asker", "<>", actor.email)
    .executeTakeFirstOrThrow();
  return total;
}
