import pMap from "p-map";
import * as z from "zod/mini";
import { DESK } from "@/lib/domain/audit-log/event";
import { waitAfterFailure } from "@/lib/domain/backoff/backoff";
import { SCHEDULES } from "@/lib/domain/backoff/schedules";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import type { LinkStatus } from "@/lib/domain/status/status";
import { MINUTE } from "@/lib/domain/text/time";
import { actingAs, type Adapters, type Context } from "@/lib/use-cases/context";
import { allProjects } from "@/lib/use-cases/projects/project";
import { endLink } from "./end-link";
import { linkEvent, openLink } from "./open-link";
import { type Traced, traceLinks } from "./trace-links";
import { trackLink } from "./track-links";

const RANGE = "Enter a whole number of minutes from 1 to 1440.";

export const shortenSchema = z.object({
  id: z.int(),
  minutes: z.int(RANGE).check(z.gte(1, RANGE), z.lte(1440, RANGE)),
});

/**
 * The time counts from now. GoTrue has one lifetime for all links, so Linkdesk revokes this link when the time is up.
 */
export async function setEarlyExpiry(
  context: Context,
  { id, minutes }: z.infer<typeof shortenSchema>,
): Promise<Result<LinkStatus>> {
  const opened = await openLink(context, id, "link.shorten");
  if (!opened.ok) return opened;
  const { link, status } = opened.value;
  if (!status.live) return fail(problemFor("link_ended", "setting an expiry"));
  const endsAt = Date.now() + minutes * MINUTE;
  if (link.ends_at !== null && link.ends_at < endsAt) return fail(problemFor("life_not_shorter"));
  await context.auditLog.write(async (trx, append) => {
    await trx.updateTable("links").set({ ends_at: endsAt, revoke_due: endsAt }).where("id", "=", id).execute();
    append({ ...linkEvent(context.actor, "link.shorten", link, { minutes }), outcome: "ok" });
  });
  return ok({ ...status, endsAt });
}

async function revokeOnTime(adapters: Adapters, { link, project, sameServer, expired }: Traced): Promise<void> {
  const row = adapters.db.updateTable("links").where("id", "=", link.id);
  // Moving the due time claims the link for this instance. It also schedules a retry, later each time, in case this
  // fails.
  const askedMs = project?.gotrue.askedWaitMs(SCHEDULES.timedRevoke) ?? 0;
  const retryAt = Date.now() + (askedMs || waitAfterFailure(SCHEDULES.timedRevoke, link.ends_at ?? 0));
  if (
    !(await row
      .set({ revoke_due: retryAt })
      .where("revoke_due", "=", link.revoke_due)
      .returning("id")
      .executeTakeFirst())
  )
    return;
  if (askedMs > 0) return;
  const tracked = project && (await trackLink(adapters, project, link.id));
  // If another server says that there is no such account, that proves nothing about this link, so it stays due.
  if (!project || !tracked || (!sameServer && tracked.account === null)) {
    await row.set({ revoke_due: expired ? null : Date.now() + MINUTE }).execute();
    return;
  }
  const ended = await endLink(actingAs(adapters, DESK), project, tracked, "Its earlier expiry was reached");
  if (ended.ok || !tracked.status.revocable) {
    await row.set({ revoke_due: null }).execute();
    return;
  }
  // The wait is stored, so that other instances obey it too.
  const askedUntil = Date.now() + project.gotrue.askedWaitMs(SCHEDULES.timedRevoke);
  await row.set({ revoke_due: askedUntil }).where("revoke_due", "<", askedUntil).execute();
}

/** Needs only the store, so it catches up after a restart. */
export async function revokeDueLinks(adapters: Adapters): Promise<void> {
  const due = adapters.db.selectFrom("links").selectAll().where("revoke_due", "<=", Date.now()).orderBy("revoke_due");
  const links = await due.limit(1000).execute();
  if (links.length === 0) return;
  const traced = await traceLinks(adapters, await allProjects(adapters), links);
  // Projects run in parallel, so that a server that does not answer holds up only its own links.
  await pMap(new Set(traced.map(({ project }) => project)), (project) =>
    pMap(
      traced.filter((each) => each.project === project),
      (each) => revokeOnTime(adapters, each),
      { concurrency: 4 },
    ),
  );
}
