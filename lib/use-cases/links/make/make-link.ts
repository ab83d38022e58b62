import type { LinkRequest } from "@/lib/domain/link/schema";
import { ok, type Result } from "@/lib/domain/result/result";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import type { Context } from "@/lib/use-cases/context";
import { appTestForDesk } from "@/lib/use-cases/projects/app-test-state";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { beginAttempt, type CallerHooks, emailsOf, eventOf } from "./attempt";
import { admitAndAudit } from "./admit-and-audit";
import { generate } from "./generate";
import { guardLink } from "./guard-link";
import { outcomeOfLink, startNotice } from "./link-outcome";
import { settleOldHalf } from "./old-half";
import { readAfresh } from "./read-afresh";
import { withEmail } from "./resolve-id";
import { checkReply, stopBeforeGenerating, withheld } from "./run-rules";

/**
 * Every link is generated here, whether for a form, a bulk row, an API call or the playground. The steps are those of
 * the diagram in docs/architecture.md. The project has already been opened for the actor.
 */
export async function makeLinkIn(
  context: Context,
  project: Project,
  request: LinkRequest,
  hooks?: CallerHooks,
): Promise<Result<MadeLinks>> {
  const attempt = await beginAttempt(context, project, request, hooks);
  const refusal = guardLink(attempt);
  if (refusal) return logRefusal(context, eventOf(attempt), refusal);

  const made = await withAccountLock(context, project, emailsOf(request), async () => {
    const read = await readAfresh(attempt);
    if (!read.ok) return logRefusal(context, eventOf(attempt), read.problem, "failed");
    const informed = read.value;

    const stop = (await stopBeforeGenerating(informed)) ?? (await hooks?.check?.(informed.facts));
    if (stop) return logRefusal(context, eventOf(informed), stop);

    return admitAndAudit(informed, async () => {
      const generated = await generate(informed);
      if (!generated.ok) return generated.outcome;

      const findings = await checkReply(informed, generated);
      if (findings.stop) return withheld(generated, findings.stop);

      const settled = await settleOldHalf(informed, generated);
      return settled.ok ? outcomeOfLink(informed, generated, findings) : settled.outcome;
    });
  });
  if (made.ok) await startNotice(attempt, made.value);
  return made;
}

export async function makeLink(context: Context, typed: LinkRequest): Promise<Result<MadeLinks>> {
  const project = await openProject(context, typed.project);
  if (!project.ok) return project;
  const request = await withEmail(context, project.value, typed);
  if (!request.ok) return request;
  // Read first, so that a failure of the store cannot lose a link that was generated.
  const appTest = await appTestForDesk(context.db, project.value);
  const made = await makeLinkIn(context, project.value, request.value);
  return made.ok ? ok({ ...made.value, appTest }) : made;
}
