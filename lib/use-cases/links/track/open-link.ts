import type { LinkRow } from "@/lib/domain/link/link-row";
import type { Action, EventActor, EventFacts } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { mayMake } from "@/lib/domain/rules/allowed";
import { stop } from "@/lib/domain/rules/stops";
import { protectionAgainstActor, UNPROTECTED } from "@/lib/use-cases/accounts/protection";
import type { Context } from "@/lib/use-cases/context";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { traceLinks } from "./trace-links";
import { type Tracked, trackLink } from "./track-links";

export function linkEvent(by: EventActor, action: Action, link: LinkRow, detail?: EventFacts["detail"]): EventFacts {
  return {
    by,
    action,
    project: link.project,
    accountId: link.account_id,
    accountEmail: link.email,
    detail: { link: link.id, type: link.type, newEmail: link.new_email ?? undefined, ...detail },
  };
}

/** Whoever generated a link under an approval may follow, send and revoke it. */
export const isApprovedFor = ({ email }: EventActor, link: LinkRow): boolean =>
  link.approval_id !== null && link.staff === email;

/** Opens a link that Linkdesk generated, if the actor has access to its project, type and account. */
export async function openLink(
  context: Context,
  id: number,
  action: Action,
): Promise<Result<Tracked & { project: Project }>> {
  const link = await context.db.selectFrom("links").selectAll().where("id", "=", id).executeTakeFirst();
  if (!link) return fail(problemFor("link_not_found"));
  const project = await openProject(context, link.project);
  if (!project.ok) return project;

  const { policy } = project.value;
  const event = linkEvent(context.actor, action, link);
  const approved = isApprovedFor(context.actor, link);
  if (!approved && !mayMake(context.actor.role, link.type, policy))
    return logRefusal(context, event, stop("type_not_allowed", link.type));
  const tracked = await trackLink(context, project.value, id);
  // If the project now points at another server, a missing account says nothing about this link.
  const [traced] = tracked.account === null ? await traceLinks(context, [project.value], [link]) : [];
  if (traced && !traced.sameServer) return logRefusal(context, event, problemFor("link_out_of_reach", traced.advice));
  const protection = approved ? UNPROTECTED : await protectionAgainstActor(context, policy);
  if (protection.email(link.email) || (tracked.account !== null && protection.account(tracked.account)))
    return logRefusal(context, event, tracked.problem ?? stop("protected", link.email));
  return ok({ ...tracked, project: project.value });
}
