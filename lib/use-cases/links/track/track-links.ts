import type { Account } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import type { Problem } from "@/lib/domain/result/result";
import { type LinkStatus, statusOf } from "@/lib/domain/status/status";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { weighLinks } from "./weigh-links";

export interface Tracked {
  link: LinkRow;
  status: LinkStatus;
  account: Account | null | undefined;
  /** Why the account is not known. */
  problem: Problem | undefined;
}

/** Asks once about each account among these links, and about nothing else. */
export async function trackLinks(adapters: Adapters, project: Project, links: LinkRow[]): Promise<Tracked[]> {
  const seen = await project.directory.sightings([...new Set(links.map(({ account_id }) => account_id))]);
  const traces = [...seen.values()].flatMap(({ trace }) => trace ?? []);
  const accounts = [...seen.values()].flatMap(({ read }) => (read.ok && read.value) || []);
  return (await weighLinks(adapters, project, links, traces, accounts)).map(({ link, ...evidence }) => {
    const read = seen.get(link.account_id)?.read;
    const account = read?.ok ? read.value : undefined;
    return {
      link,
      account,
      problem: read?.ok ? undefined : read?.problem,
      status: statusOf(link, { ...evidence, account }, project.policy),
    };
  });
}

/** Reads one link's row and its account again. */
export async function trackLink(adapters: Adapters, project: Project, id: number): Promise<Tracked> {
  const [tracked] = await trackLinks(
    adapters,
    project,
    await adapters.db.selectFrom("links").selectAll().where("id", "=", id).execute(),
  );
  if (!tracked) throw new Error(`Link ${id} is not in the store`);
  return tracked;
}
