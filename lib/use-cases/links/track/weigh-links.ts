import { type Account, sameStamp } from "@/lib/domain/account/account";
import type { Trace } from "@/lib/domain/account/trace";
import type { LinkRow } from "@/lib/domain/link/link-row";
import { changesEmail, slotOf, typesIn } from "@/lib/domain/link/types";
import { readOutcome } from "@/lib/domain/status/read-outcome";
import { readUse } from "@/lib/domain/status/read-use";
import type { Evidence } from "@/lib/domain/status/status";
import type { Use } from "@/lib/domain/status/use";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { isOpen, keepOutcome } from "./keep-outcome";

export type Weighed = Omit<Evidence, "account"> & { link: LinkRow };

async function keepUse({ db }: Adapters, { id }: LinkRow, use: Use): Promise<void> {
  await db
    .updateTable("links")
    .where("id", "=", id)
    .where("used", "is", null)
    .set({ used: JSON.stringify(use) })
    .execute();
}

/**
 * Compares each link with Linkdesk's later links and with its account and trace, and stores any use or outcome that
 * this shows. A failure to store one is only logged, because the status is still correct.
 */
export async function weighLinks(
  adapters: Adapters,
  { id, probes }: Project,
  links: LinkRow[],
  traces: Trace[],
  accounts: Account[] = [],
): Promise<Weighed[]> {
  if (links.length === 0) return [];
  const later = await adapters.db
    .selectFrom("links")
    .select(["id", "account_id", "type", "stamp"])
    .where("project", "=", id)
    .where("account_id", "in", [...new Set(links.map(({ account_id }) => account_id))])
    .where("id", ">", Math.min(...links.map((link) => link.id)))
    .orderBy("id")
    .execute();
  const halves = links.some(({ type }) => changesEmail(type) && type !== "email_change");
  const autoconfirm = halves && traces.length > 0 ? (await probes.settings())?.autoconfirm : undefined;

  const weighed: Weighed[] = [];
  for (const link of links) {
    const rivals = later.filter(
      (other) => other.id > link.id && other.account_id === link.account_id && slotOf(other.type) === slotOf(link.type),
    );
    const nextStamp = rivals.find(({ stamp }) => !sameStamp(stamp, link.stamp))?.stamp;
    const superseded = nextStamp !== undefined;
    const remade = typesIn(link.type).filter((type) =>
      rivals.some((other) => sameStamp(other.stamp, link.stamp) && typesIn(other.type).includes(type)),
    );
    const trace = traces.find((each) => each.id === link.account_id);
    const account = accounts.find((each) => each.id === link.account_id);
    const circumstances = { superseded, nextStamp, remade, now: adapters.now() };
    const fresh = trace && isOpen(link) ? readUse(link, trace, { ...circumstances, autoconfirm }) : null;
    if (fresh) await keepUse(adapters, link, fresh).catch(adapters.logFault);
    else if (!superseded)
      await keepOutcome(adapters.db, link, readOutcome(link, { account, trace, superseded })).catch(adapters.logFault);
    weighed.push({ ...circumstances, link, trace, use: link.used ? (JSON.parse(link.used) as Use) : fresh });
  }
  return weighed;
}
