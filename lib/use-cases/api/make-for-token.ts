import type { Db } from "@/lib/adapters/store/schema/tables";
import { invalidField } from "@/lib/domain/api/request";
import { isTemporary } from "@/lib/domain/api/retry";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { failure } from "@/lib/domain/result/failures";
import { fail, type Failure, type Problem, type Result } from "@/lib/domain/result/result";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import type { Context } from "@/lib/use-cases/context";
import type { CallerHooks } from "@/lib/use-cases/links/make/attempt";
import { makeLinkIn } from "@/lib/use-cases/links/make/make-link";
import { undoForCount } from "@/lib/use-cases/links/make/rate-limits";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { countCall, tokenEnded } from "@/lib/use-cases/tokens/guard-token";

interface RouteSteps<Answer> {
  /** Returns the reason why this route may not generate a link in this project, if there is one. */
  closed: (project: Project) => Problem | null;
  admit?: (trx: Db) => Promise<Problem | null>;
  /** Mails the link, or puts it into the answer. */
  deliver: (made: MadeLinks) => Result<Answer> | Promise<Result<Answer>>;
}

const PASSWORD_NEEDED = invalidField(
  "password",
  "No account has this email, and a signup needs a password to create one. Check the email, or give a password.",
).problem;

/** GoTrue gives the same error for one broken account as for a database that is down. Only the second is temporary. */
async function withCauseChecked({ gotrue }: Project, failed: Failure): Promise<Failure> {
  if (failed.problem.code !== "gotrue_database") return failed;
  const read = await gotrue.readsAccounts();
  if (read.ok) return failed;
  return fail(failure("gotrue_overloaded", "Supabase Auth cannot read its database. Try again in a moment."));
}

/** A call that Linkdesk asks the caller to repeat gave nobody a link, so it does not count against the account's limit. */
async function makeAndDeliver<Answer>(
  context: Context,
  project: Project,
  request: LinkRequest,
  { admit, deliver }: RouteSteps<Answer>,
): Promise<Result<Answer>> {
  let undoCount: ((trx: Db) => Promise<void>) | undefined;
  const hooks: CallerHooks = {
    check: ({ exists }) => Promise.resolve(request.confirmOnly && exists === false ? PASSWORD_NEEDED : null),
    async claim(trx) {
      undoCount = await undoForCount(trx, request);
      return (await tokenEnded(trx, context.actor)) ?? (await admit?.(trx)) ?? null;
    },
  };
  // If this throws, the caller is asked to repeat the call too.
  let willBeRepeated = true;
  try {
    const made = await makeLinkIn(context, project, request, hooks);
    const answer = made.ok ? await deliver(made.value) : await withCauseChecked(project, made);
    willBeRepeated = !answer.ok && isTemporary(answer.problem);
    return answer;
  } finally {
    if (willBeRepeated && undoCount) await context.auditLog.write(undoCount).catch(context.logFault);
  }
}

/** Counts the call against the token's limit, and then generates the link like any other. */
export async function makeForToken<Answer>(
  context: Context,
  request: LinkRequest,
  steps: RouteSteps<Answer>,
): Promise<Result<Answer>> {
  const limited = await countCall(context);
  const project = limited ? fail(limited) : await openProject(context, request.project);
  if (!project.ok) return project;
  const { type, email, reason } = request;
  const refusal = steps.closed(project.value);
  if (refusal) {
    const event = { by: context.actor, action: `link.${type}`, project: request.project, reason } as const;
    return logRefusal(context, { ...event, accountEmail: email }, refusal);
  }
  const redirectTo = request.redirectTo || (project.value.policy.defaultRedirects[type] ?? "");
  // An admin allowed this stop to be lifted by giving the token these types, with approval where the project needs it.
  return makeAndDeliver(context, project.value, { ...request, redirectTo, lifted: ["moves_alone"] }, steps);
}
