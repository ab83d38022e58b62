import type { SelectQueryBuilder } from "kysely";
import type { Db, Tables } from "@/lib/adapters/store/schema/tables";
import type { LinkRow } from "@/lib/domain/link/link-row";
import type { PastLink } from "@/lib/domain/rules/pending";
import type { Adapters } from "@/lib/use-cases/context";

const RECENT = 20;

/**
 * Finds the account id for an email in Linkdesk's own rows, without a search. It is only a hint: check it with GoTrue.
 */
export async function lastAccountIdOf(adapters: Adapters, project: string, email: string): Promise<string | undefined> {
  const query = adapters.db
    .selectFrom("links")
    .select("account_id")
    .where("project", "=", project)
    .where("email", "=", email);
  return (await query.orderBy("id", "desc").limit(1).executeTakeFirst())?.account_id;
}

/** The ids of the links that change an account's email to this one. A link's id is the `seq` of its event. */
export function changesTo(adapters: Adapters, email: string): SelectQueryBuilder<Tables, "links", { id: number }> {
  return adapters.db.selectFrom("links").select("id").where("new_email", "=", email);
}

/** The latest change of each account that Linkdesk recently began moving to this email, unless it was revoked. */
export async function changesUnderWayTo(adapters: Adapters, project: string, email: string): Promise<LinkRow[]> {
  const rows = await adapters.db
    .selectFrom("links")
    .selectAll()
    .where("new_email", "=", email)
    .orderBy("id", "desc")
    .limit(RECENT)
    .execute();
  const own = rows.filter((row) => row.project === project);
  return own.filter(
    (row) => row.revoked_at === null && row === own.find(({ account_id }) => account_id === row.account_id),
  );
}

/** The account's recent links, and also its first one, which tells whether Linkdesk created the account. */
export async function pastLinksOf(adapters: Adapters, project: string, accountId: string): Promise<PastLink[]> {
  const query = adapters.db
    .selectFrom("links")
    .select(["type", "stamp", "staff", "created_account", "revoked_stamp", "lost_mailbox"])
    .where("project", "=", project)
    .where("account_id", "=", accountId);
  const recent = await query.orderBy("id", "desc").limit(RECENT).execute();
  const first = recent.length === RECENT ? await query.orderBy("id").limit(1).execute() : [];
  return [...recent, ...first].map(({ type, stamp, staff, created_account, revoked_stamp, lost_mailbox }) => ({
    type,
    stamp,
    staff,
    createdAccount: created_account === 1,
    revokedStamp: revoked_stamp,
    lostMailbox: lost_mailbox === 1,
  }));
}

/**
 * The two links of an email change share a stamp. When one is generated again, the other works under the new stamp.
 */
export async function followStamp(
  trx: Db,
  project: string,
  accountId: string,
  from: number,
  to: number,
): Promise<void> {
  await trx
    .updateTable("links")
    .set({ stamp: to })
    .where("project", "=", project)
    .where("account_id", "=", accountId)
    .where((where) => where.between("stamp", from - 1, from + 1))
    .execute();
}
