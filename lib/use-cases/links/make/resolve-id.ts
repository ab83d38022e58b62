import { type LinkRequest, SAME_EMAIL } from "@/lib/domain/link/schema";
import { failureKindOf } from "@/lib/domain/result/failures";
import { ok, type Result } from "@/lib/domain/result/result";
import { stop } from "@/lib/domain/rules/stops";
import { emailIn } from "@/lib/domain/text/email";
import { UUID } from "@/lib/domain/text/fields";
import { NO_SUCH_ID } from "@/lib/use-cases/accounts/reach-account";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";

/** The Email field may hold an account's id, which this replaces with its email. The rules check protection later. */
export async function withEmail(
  context: Context,
  project: Project,
  request: LinkRequest,
): Promise<Result<LinkRequest>> {
  if (!UUID.test(request.email)) return ok(request);
  const { type, email: accountId, newEmail, reason } = request;
  const event = { by: context.actor, action: `link.${type}`, project: project.id, accountId, reason } as const;
  const read = await project.gotrue.accountById(accountId);
  if (!read.ok) {
    const outcome = failureKindOf(read.problem) ? "failed" : "refused";
    return logRefusal(context, event, { ...read.problem, uncertain: false }, outcome);
  }
  if (!read.value) return logRefusal(context, event, NO_SUCH_ID);
  const { email, deleted } = read.value;
  if (deleted) return logRefusal(context, event, stop("deleted"));
  if (!emailIn(email)) return logRefusal(context, event, stop("no_address"));
  if (email === newEmail)
    return logRefusal(context, event, { code: "invalid_input", field: "newEmail", message: SAME_EMAIL });
  return ok({ ...request, email, accountId, byId: true });
}
