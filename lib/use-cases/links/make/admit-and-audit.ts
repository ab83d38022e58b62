import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Problem, Result } from "@/lib/domain/result/result";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import { claimApproval } from "@/lib/use-cases/approvals/use-approval";
import { type ActionOutcome, audited } from "@/lib/use-cases/audit-log/audited";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { eventOf, type InformedAttempt } from "./attempt";
import { alsoSettlingApproval } from "./link-approval";
import { countLink } from "./rate-limits";

/** The last checks. They run in the intent's transaction, which makes them exact across instances. */
async function admit({ context, request, approval, hooks }: InformedAttempt, trx: Db): Promise<Problem | null> {
  // Disabling a staff member revokes their links, but would miss this one, so check again. A bulk run or a token has
  // its own check, in its hook.
  const disabled = hooks ? null : await lostAuthorization(trx, context.actor, "links.make");
  return (
    disabled ??
    (await countLink(context, trx, request)) ??
    (await hooks?.claim(trx)) ??
    (approval ? claimApproval(trx, approval) : null)
  );
}

/** Runs the last checks and commits the intent, calls `make`, and commits its outcome before anyone is shown a link. */
export function admitAndAudit(
  attempt: InformedAttempt,
  make: () => Promise<ActionOutcome<MadeLinks>>,
): Promise<Result<MadeLinks>> {
  const { context, approval } = attempt;
  async function act(): Promise<ActionOutcome<MadeLinks>> {
    const outcome = await make();
    return approval ? alsoSettlingApproval(context, approval, outcome) : outcome;
  }
  return audited(context, eventOf(attempt), act, (trx) => admit(attempt, trx));
}
