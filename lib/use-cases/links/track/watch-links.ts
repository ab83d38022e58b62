import { DAY } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { allProjects } from "@/lib/use-cases/projects/project";
import { weighLinks } from "./weigh-links";

const WATCHED = 500;

/** Looks for the use of the newest links while nobody watches, before a sign-out or a new password wipes the evidence. */
export async function watchLinks(adapters: Adapters): Promise<void> {
  for (const project of await allProjects(adapters)) {
    if (!(await project.directory.indexed())) continue;
    const since = Date.now() - Math.min(DAY, (project.policy.lifetimeSeconds ?? Infinity) * 1000);
    const newest = adapters.db.selectFrom("links").selectAll().where("project", "=", project.id).orderBy("id", "desc");
    const open = (await newest.limit(WATCHED).execute()).filter(
      ({ used, revoked_at, created_at }) => used === null && revoked_at === null && created_at > since,
    );
    const traces = await project.directory.traces([...new Set(open.map(({ account_id }) => account_id))]);
    await weighLinks(adapters, project, open, traces);
  }
}
