import { ok, type Result } from "@/lib/domain/result/result";
import type { LinkPage } from "@/lib/domain/views/links";
import type { Context } from "@/lib/use-cases/context";
import { listLinks } from "@/lib/use-cases/links/track/list-links";
import type { ListQuery } from "@/lib/use-cases/links/track/list-query";
import { invitationEvents, isUnsentLink } from "./unsent-invitations";

/** Lists links, and marks each pending invitation that Invite again generated and could not mail. */
export async function listWithUnsent(context: Context, query: ListQuery): Promise<Result<LinkPage>> {
  const page = await listLinks(context, query);
  if (!page.ok) return page;
  const { links, before } = page.value;
  const unmailed = links.filter(
    ({ type, status, mailed }) => type === "invite" && status.state === "pending" && !mailed,
  );
  const accountIds = unmailed.map(({ accountId }) => accountId);
  const events = await invitationEvents(context.db, accountIds);
  const unsent = unmailed.filter(({ id }) => isUnsentLink(id, events));
  return ok({ links: links.map((link) => (unsent.includes(link) ? { ...link, unsent: true } : link)), before });
}
