import { sameStamp } from "@/lib/domain/account/account";
import type { Trace } from "@/lib/domain/account/trace";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail, slotOf, typesIn } from "@/lib/domain/link/types";
import { readUse } from "@/lib/domain/status/read-use";
import type { Evidence } from "@/lib/domain/status/status";
import type { Use } from "@/lib/domain/status/use";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";

export type Weighed = Omit<Evidence, "account"> & { link: LinkRow };

/** A failure to store the status is only logged, because the status is still correct. */
async function keep({ db, logFault }: Adapters, { id }: LinkRow, seen: Partial<LinkRow>): Promise<void> {
  await db.updateTable("links").where("id", "=", id).where("used", "is", null).set(seen).execute().catch(logFault);
}

/** The two links of an email change share a stamp, so for them a newer stamp proves nothing. */
function replacedElsewhere({ type, stamp }: LinkRow, trace: Trace | undefined): boolean {
  const inSlot = trace?.stamps[slotOf(type)] ?? 0;
  return !changesEmail(type) && inSlot > stamp && !sameStamp(inSlot, stamp);
}

/**
 * Compares each link with Linkdesk's later links and with its account's trace, and stores any use or end that this
 * shows.
 */
export async function weighLinks(
  adapters: Adapters,
  { id, probes }: Project,
  links: LinkRow[],
  traces: Trace[],
): Promise<Weighed[]> {
  if (links.length === 0) return [];
  const later = await adapters.db
    .selectFrom("links")
    .select(["id", "account_id", "type", "stamp"])
    .where("project", "=", id)
    .where("account_id", "in", [...new Set(links.map(({ account_id }) => account_id))])
    .where("id", ">", Math.min(...links.map((link) => link.id)))
    .execute();
  const halves = links.some(({ type }) => changesEmail(type) && type !== "email_change");
  const autoconfirm = halves && traces.length > 0 ? (await probes.settings())?.autoconfirm : undefined;

  const weighed: Weighed[] = [];
  for (const link of links) {
    const rivals = later.filter(
      (other) => other.id > link.id && other.account_id === link.account_id && slotOf(other.type) === slotOf(link.type),
    );
    const superseded = Boolean(link.replaced) || rivals.some(({ stamp }) => !sameStamp(stamp, link.stamp));
    const remade = typesIn(link.type).filter((type) =>
      rivals.some((other) => sameStamp(other.stamp, link.stamp) && typesIn(other.type).includes(type)),
    );
    const trace = traces.find((each) => each.id === link.account_id);
    const circumstances = { superseded, remade, now: Date.now() };
    const fresh =
      !link.used && link.revoked_at === null && trace ? readUse(link, trace, { ...circumstances, autoconfirm }) : null;
    if (fresh) await keep(adapters, link, { used: JSON.stringify(fresh) });
    else if (!superseded && replacedElsewhere(link, trace)) await keep(adapters, link, { replaced: 1 });
    weighed.push({ ...circumstances, link, trace, use: link.used ? (JSON.parse(link.used) as Use) : fresh });
  }
  return weighed;
}
