import { stampTime } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { DEFAULT_POLICY, expiryOf } from "@/lib/domain/policy/policy";
import type { Adapters } from "@/lib/use-cases/context";
import { type Project, serverOf } from "@/lib/use-cases/projects/project";
import { readServerHistory, serverAt } from "@/lib/use-cases/projects/server-history";

export interface Traced {
  link: LinkRow;
  /** The project to ask about the link, if there is one. */
  project: Project | undefined;
  /** False if the project's URL has changed since the link was generated. A missing account then proves nothing. */
  sameServer: boolean;
  /** The link is older than the lifetime that is saved under its project's name. */
  expired: boolean;
  /** What to tell staff if the link's server cannot be reached. */
  advice: string;
}

/** Finds each link's project by the server that generated it, since a name can change or pass to another server. */
export async function traceLinks(adapters: Adapters, projects: Project[], links: LinkRow[]): Promise<Traced[]> {
  const { db } = adapters;
  const history = await readServerHistory(db);
  const policies = await db.selectFrom("policies").selectAll().execute();
  return links.map((link) => {
    const named = projects.find(({ id }) => id === link.project);
    const saved = policies.find(({ project }) => project === link.project);
    const server = serverAt(history, link.project, link.id) ?? saved?.auth_url ?? (named && serverOf(named));
    const same = [named, ...projects].find((each) => each && serverOf(each) === server);
    const expiry = expiryOf(stampTime(link.stamp), { ...DEFAULT_POLICY, ...JSON.parse(saved?.policy ?? "{}") });
    const unconfirmed =
      named && !named.confirmed ? " If only the server’s URL has changed, save the project’s Settings instead." : "";
    return {
      link,
      project: same ?? (named?.confirmed ? named : undefined),
      sameServer: same !== undefined,
      // A policy that was confirmed for another server says nothing about this server's link lifetime.
      expired: saved?.auth_url === server && expiry !== null && expiry <= Date.now(),
      advice: `The project ${link.project} ${named ? "points at another server" : "is no longer set up in Linkdesk"}. Add ${server || "its earlier server"} as a project, and revoke again.${unconfirmed}`,
    };
  });
}
