import { may, type Permission } from "@/lib/domain/staff/roles";
import type { Frame, ProjectFrame } from "@/lib/domain/views/frame";
import { guardedPage, type Loader, type Query } from "@/lib/entry/web/page";
import { countWaiting } from "@/lib/use-cases/approvals/list-approvals";
import { projectsWithUnsafeScript } from "@/lib/use-cases/checks/check-reader";
import { knownFaults } from "@/lib/use-cases/checks/recheck";
import type { Context } from "@/lib/use-cases/context";
import { chooseProject } from "@/lib/use-cases/projects/choose-project";
import type { Project } from "@/lib/use-cases/projects/project";
import { latestBreak } from "@/lib/use-cases/audit-log/breaks";

async function frameOf(context: Context, projectId: string | undefined): Promise<Frame> {
  const { email, role } = context.actor;
  const auditLogBreak = may(role, "history.read") ? await latestBreak(context) : undefined;
  const waiting = may(role, "approvals.answer") ? await countWaiting(context) : 0;
  const unsafeScripts = projectsWithUnsafeScript(context);
  return { email, role, demo: context.config.demo, projectId, auditLogBreak, waiting, unsafeScripts };
}

export function framedPage<View>(
  permission: Permission,
  load: (context: Context, query: Query) => Promise<View>,
): Loader<{ frame: Frame; view: View }> {
  return guardedPage(permission, async (context, query) => ({
    frame: await frameOf(context, query.project),
    view: await load(context, query),
  }));
}

/** `view` is null if the actor may open no project. `prefer` chooses the project when the URL names none. */
export function projectPage<View>(
  permission: Permission,
  load: (context: Context, project: Project, query: Query) => Promise<View> | View,
  prefer?: (project: Project) => boolean,
): Loader<{ frame: ProjectFrame; view: View | null }> {
  return guardedPage(permission, async (context, query) => {
    const { usable, chosen } = await chooseProject(context, query.project, prefer);
    const project = chosen.ok ? chosen.value : undefined;
    const frame = {
      ...(await frameOf(context, project?.id)),
      usable,
      current: usable.find(({ id }) => id === project?.id),
      unconfirmed: project?.confirmed === false,
      faults: project && may(context.actor.role, "policy.edit") ? await knownFaults(context, project) : [],
      problem: chosen.ok ? undefined : chosen.problem,
    };
    return { frame, view: project ? await load(context, project, query) : null };
  });
}
