import type { GoTrue } from "@/lib/adapters/gotrue/client";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Account } from "@/lib/domain/account/account";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { type LinkType, slotOf } from "@/lib/domain/link/types";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { storedNumberOf } from "@/lib/domain/status/outcomes";
import type { LinkStatus } from "@/lib/domain/status/status";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { audited, type ActionOutcome, logRefusal } from "@/lib/use-cases/audit-log/audited";
import { followStamp } from "@/lib/use-cases/audit-log/stored-links";
import { linkEvent } from "./open-link";
import { type Tracked, trackLink } from "./track-links";

/** None of these can create an account: a signup without a password is refused for an unknown email. */
const REPLACEMENTS: Record<ReturnType<typeof slotOf>, LinkType[]> = {
  recovery: ["recovery"],
  confirmation: ["signup"],
  emailChange: ["email_change_new", "email_change_current"],
};

const MOVED: Problem = { code: "address_moved", message: "The account's email has just changed. Try again." };

function notRevoked(problem: Problem, link: LinkRow): Problem {
  const taken = problem.code === "email_exists" && link.new_email;
  const cause = taken
    ? `Supabase refuses to revoke it, because another account now uses ${link.new_email}. An admin can force a reset, which stops the link from working.`
    : problem.message;
  return { ...problem, message: `The link was not revoked and may still work. ${cause}` };
}

/**
 * GoTrue has no route to revoke a link, but generating a new one in the same slot does it. The new link is discarded.
 * `stamp` is the stamp of the last discarded link.
 */
async function replaceAndDiscard(
  gotrue: GoTrue,
  link: LinkRow,
  account: Account,
): Promise<{ stamp: number | null; problem?: Problem }> {
  const slot = slotOf(link.type);
  let stamp: number | null = null;
  for (const type of REPLACEMENTS[slot]) {
    const reply = await gotrue.generateLink({ type, email: account.email, new_email: link.new_email ?? undefined });
    if (!reply.ok && reply.problem.code === "secure_change_off") continue;
    if (!reply.ok) return { stamp, problem: reply.problem };
    if (reply.value.account.id !== account.id) return { stamp, problem: MOVED };
    stamp = reply.value.account.stamps[slot];
  }
  return { stamp };
}

async function revoke(
  gotrue: GoTrue,
  { link, status }: Tracked,
  account: Account,
  now: () => number,
): Promise<ActionOutcome<LinkStatus>> {
  const { stamp, problem } = await replaceAndDiscard(gotrue, link, account);
  if (problem) {
    // If only one link of an email change was replaced, the other still works and must stay revocable.
    const alongside =
      stamp === null ? undefined : (trx: Db) => followStamp(trx, link.project, account.id, link.stamp, stamp);
    return { result: fail(notRevoked(problem, link)), alongside };
  }
  // A later sign-in would hide this one, which the revoke has not ended.
  const replaced = status.signedInSince ? storedNumberOf("signed_in") : null;
  return {
    result: ok({ ...status, state: "revoked", explanation: "", live: false, revocable: false, usable: false }),
    // Rows are matched by stamp, so that both links of an email change are marked as revoked.
    alongside: async (trx) => {
      await trx
        .updateTable("links")
        .set({ revoked_at: now(), revoked_stamp: stamp, revoke_due: null, replaced })
        .where("project", "=", link.project)
        .where("account_id", "=", link.account_id)
        .where("stamp", "=", link.stamp)
        .execute();
    },
  };
}

/**
 * Revokes a link and its code. If the link is no longer in its slot, nothing is done, because the link that is there
 * now may be one that the customer requested.
 */
export function endLink(
  context: Context<EventActor>,
  project: Project,
  seen: Tracked,
  reason?: string,
): Promise<Result<LinkStatus>> {
  const event = { ...linkEvent(context.actor, "link.revoke", seen.link), reason };
  const email = seen.account?.email ?? seen.link.email;
  return withAccountLock(context, project, email, async () => {
    const tracked = seen.account && seen.status.live ? await trackLink(context, project, seen.link.id) : seen;
    const { link, status, account, problem } = tracked;
    if (!status.live) return ok(status);
    if (account?.email !== email) return logRefusal(context, event, notRevoked(problem ?? MOVED, link), "failed");
    return audited(context, event, () => revoke(project.gotrue, tracked, account, context.now));
  });
}
