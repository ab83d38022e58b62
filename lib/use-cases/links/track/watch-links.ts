import type { Trace } from "@/lib/domain/account/trace";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { DAY } from "@/lib/domain/text/time";
import { changesTo } from "@/lib/use-cases/audit-log/stored-links";
import type { Adapters } from "@/lib/use-cases/context";
import { allProjects, type Project } from "@/lib/use-cases/projects/project";
import { isOpen } from "./keep-outcome";
import { weighLinks } from "./weigh-links";

const WATCHED = 500;
const WATCHED_OF_EMAIL = 20;

async function watch(adapters: Adapters, project: Project, links: LinkRow[]): Promise<Trace[]> {
  const open = links.filter(isOpen);
  const traces = await project.directory.traces([...new Set(open.map(({ account_id }) => account_id))]);
  await weighLinks(adapters, project, open, traces);
  return traces;
}

/**
 * Checks in the background whether the newest links were used, before a sign-out or a new password erases the evidence.
 */
export async function watchLinks(adapters: Adapters): Promise<void> {
  for (const project of await allProjects(adapters)) {
    if (!(await project.directory.indexed())) continue;
    const since = Date.now() - Math.min(DAY, (project.policy.lifetimeSeconds ?? Infinity) * 1000);
    const newest = adapters.db
      .selectFrom("links")
      .selectAll()
      .where("project", "=", project.id)
      .orderBy("id", "desc")
      .limit(WATCHED);
    const all = await newest.execute();
    // One bulk run must not crowd out the customers who are waiting.
    const single = all.some(({ run_id }) => run_id)
      ? await newest
          .where("run_id", "is", null)
          .where("id", "<", all.at(-1)?.id ?? 0)
          .execute()
      : [];
    await watch(
      adapters,
      project,
      [...all, ...single].filter(({ created_at }) => created_at > since),
    );
  }
}

/**
 * Call this before generating a link, because a new link erases the evidence that the previous one was used. Returns
 * the traces that it read.
 */
export async function watchEmail(adapters: Adapters, project: Project, email: string): Promise<Trace[]> {
  if (!project.directory.hasIndex) return [];
  const { db } = adapters;
  const own = db.selectFrom("links").select("id").where("project", "=", project.id).where("email", "=", email);
  // The change that gave the account this email was made for its previous one.
  const links = db
    .selectFrom("links")
    .selectAll()
    .where("id", "in", own.unionAll(changesTo(adapters, email)));
  const latest = await links.orderBy("id", "desc").limit(WATCHED_OF_EMAIL).execute();
  return watch(
    adapters,
    project,
    latest.filter((link) => link.project === project.id),
  );
}
