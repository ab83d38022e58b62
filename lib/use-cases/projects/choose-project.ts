import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { ProjectLabel } from "@/lib/domain/views/project";
import type { Context } from "@/lib/use-cases/context";
import { allProjects, barredFrom, openProject, type Project, UNKNOWN_PROJECT } from "./project";

export interface ProjectChoice {
  usable: ProjectLabel[];
  chosen: Result<Project>;
}

/**
 * Chooses a page's project. If the URL names one, no other is ever used. Otherwise it is the first that the actor may
 * use.
 */
export async function chooseProject(
  context: Context,
  asked: string | undefined,
  prefer: (project: Project) => boolean = () => true,
): Promise<ProjectChoice> {
  const all = await allProjects(context);
  const open = all.filter((project) => !barredFrom(context.actor, project));
  const usable = open.map(({ id, policy }) => ({ id, name: policy.name, production: policy.production }));
  if (asked) return { usable, chosen: await openProject(context, asked.slice(0, 40)) };
  const first = open.find(prefer) ?? open[0];
  return { usable, chosen: first ? ok(first) : fail((all[0] && barredFrom(context.actor, all[0])) ?? UNKNOWN_PROJECT) };
}
