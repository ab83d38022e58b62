import { type LinkRequest, SAME_ADDRESS } from "@/lib/domain/link/schema";
import { verdictOf } from "@/lib/domain/result/failures";
import { ok, type Result } from "@/lib/domain/result/result";
import { stop } from "@/lib/domain/rules/stops";
import { addressIn } from "@/lib/domain/text/email";
import { UUID } from "@/lib/domain/text/fields";
import { NO_SUCH_ID } from "@/lib/use-cases/accounts/reach-account";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { recordRefusal } from "@/lib/use-cases/audit-log/audited";

/** The Email field may hold an account's id. A refusal here is on record like any other. Protection is left to the rules. */
export async function withAddress(
  context: Context,
  project: Project,
  request: LinkRequest,
): Promise<Result<LinkRequest>> {
  if (!UUID.test(request.email)) return ok(request);
  const { type, email: accountId, newEmail, reason } = request;
  const event = { by: context.actor, action: `link.${type}`, project: project.id, accountId, reason } as const;
  const read = await project.gotrue.accountById(accountId);
  if (!read.ok) {
    const outcome = verdictOf(read.problem) ? "failed" : "refused";
    return recordRefusal(context, event, { ...read.problem, uncertain: false }, outcome);
  }
  if (!read.value) return recordRefusal(context, event, NO_SUCH_ID);
  const { email, deleted } = read.value;
  if (deleted) return recordRefusal(context, event, stop("deleted"));
  if (!addressIn(email)) return recordRefusal(context, event, stop("no_address"));
  if (email === newEmail)
    return recordRefusal(context, event, { code: "invalid_input", field: "newEmail", message: SAME_ADDRESS });
  return ok({ ...request, email, accountId, byId: true });
}
