import type { LinkRow } from "@/lib/domain/link/link-row";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem, Result } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { revokeLatecomer } from "@/lib/use-cases/bulk/revoke-run";
import type { Context } from "@/lib/use-cases/context";
import { makeLinkIn } from "@/lib/use-cases/links/make/make-link";
import { sendRowLink } from "@/lib/use-cases/links/send/send-link";
import { type Project, serverOf } from "@/lib/use-cases/projects/project";
import { invitationState } from "./invitation-states";
import { RenewalAttempt } from "./renewal-attempt";

/**
 * The account's lock ends before the mail goes out. Without this second lock, another admin could take the new link
 * for one whose mail had failed, and replace it.
 */
export function withRenewalLock<T>(
  context: Context,
  project: Project,
  link: LinkRow,
  work: () => Promise<T>,
): Promise<T> {
  return context.locks.hold(`inviting ${link.account_id} again at ${serverOf(project)}`, work);
}

/** Generates and sends a new invitation if the person's last one expired unused. The caller holds the renewal lock. */
export async function renewInvitation(
  context: Context,
  project: Project,
  link: LinkRow,
  settings: Pick<LinkRequest, "redirectTo" | "reason" | "run">,
): Promise<Result<null>> {
  async function whyNotExpired({ account }: Facts): Promise<Problem | null> {
    // The link may have been revoked while this waited for the account's lock.
    const stored = context.db.selectFrom("links").selectAll().where("id", "=", link.id);
    const state = await invitationState(context, project, await stored.executeTakeFirstOrThrow(), account);
    return state === "expired" ? null : problemFor("invitation_not_expired", state);
  }
  const attempt = new RenewalAttempt(context, link, whyNotExpired);
  const request: LinkRequest = {
    ...settings,
    project: project.id,
    type: "invite",
    email: link.email,
    accountId: link.account_id,
    again: true,
  };
  const made = await makeLinkIn(context, project, request, attempt);
  if (!made.ok) return made;

  const sent = await sendRowLink(context, made.value.links[0]?.envelope ?? "", attempt);
  if (attempt.revocation && link.run_id) await revokeLatecomer(context, project, link.run_id, made.value.id);
  return sent;
}
