import { runtime } from "@/lib/runtime/current";
import type { Db, LinkRow } from "@/lib/store/tables";
import type { PastLink } from "./pending";

const RECENT = 20;

/** The desk's own record knows the id behind an address without a search. It is a hint, to be checked against GoTrue. */
export async function lastAccountIdOf(project: string, email: string): Promise<string | undefined> {
  const query = runtime()
    .db.selectFrom("links")
    .select("account_id")
    .where("project", "=", project)
    .where("email", "=", email);
  return (await query.orderBy("id", "desc").limit(1).executeTakeFirst())?.account_id;
}

/** The account's recent links, and its first, which tells whether the desk created it. */
export async function pastLinksOf(project: string, accountId: string): Promise<PastLink[]> {
  const query = runtime()
    .db.selectFrom("links")
    .select(["type", "stamp", "staff", "created_account", "revoked_stamp"])
    .where("project", "=", project)
    .where("account_id", "=", accountId);
  const recent = await query.orderBy("id", "desc").limit(RECENT).execute();
  const first = recent.length === RECENT ? await query.orderBy("id").limit(1).execute() : [];
  return [...recent, ...first].map(({ type, stamp, staff, created_account, revoked_stamp }) => ({
    type,
    stamp,
    staff,
    createdAccount: created_account === 1,
    revokedStamp: revoked_stamp,
  }));
}

/** `keptHalf` is the stamp of an email change whose other link lives on: both are tracked by the last stamp. */
export async function saveLinkRecord(trx: Db, row: LinkRow, keptHalf: number | null): Promise<void> {
  if (keptHalf !== null) {
    await trx
      .updateTable("links")
      .set({ stamp: row.stamp })
      .where("project", "=", row.project)
      .where("account_id", "=", row.account_id)
      .where("type", "not in", [row.type])
      .where("new_email", "=", row.new_email)
      .where((where) => where.between("stamp", keptHalf - 1, keptHalf + 1))
      .execute();
  }
  await trx.insertInto("links").values(row).execute();
}
