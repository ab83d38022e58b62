import { stampTime } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { DEFAULT_POLICY, expiryOf } from "@/lib/domain/policy/policy";
import type { Adapters } from "@/lib/use-cases/context";
import { type Project, serverOf } from "@/lib/use-cases/projects/project";
import { readServerHistory, serverAt } from "@/lib/use-cases/projects/server-history";

export interface Traced {
  link: LinkRow;
  /** Where to ask about it, if anywhere. */
  project: Project | undefined;
  /** False when the project has another address than it had, so that an account missing there proves nothing. */
  sameServer: boolean;
  /** Past the lifetime that is saved under its project's name. */
  expired: boolean;
  /** What to tell staff if it is out of reach. */
  advice: string;
}

/** Finds each link's project by the server that made it, since a name can change or pass to another server. */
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
    const unconfirmed = named && !named.confirmed ? " If only its address has changed, save its Settings instead." : "";
    return {
      link,
      project: same ?? (named?.confirmed ? named : undefined),
      sameServer: same !== undefined,
      // A policy confirmed for another server tells nothing of this one's lifetime.
      expired: saved?.auth_url === server && expiry !== null && expiry <= Date.now(),
      advice: `The project ${link.project} ${named ? "points at another server" : "is no longer on this desk"}. Add ${server || "its earlier server"} as a project, and revoke again.${unconfirmed}`,
    };
  });
}
