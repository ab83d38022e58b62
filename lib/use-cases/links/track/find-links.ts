import type { LinkRow } from "@/lib/domain/link/link-row";
import type { Policy } from "@/lib/domain/policy/policy";
import { UUID } from "@/lib/domain/text/fields";
import type { Context } from "@/lib/use-cases/context";
import { findEvents, newestFirst } from "@/lib/use-cases/audit-log/find-events";
import { changesTo } from "@/lib/use-cases/audit-log/stored-links";
import type { ListQuery } from "./list-query";

/**
 * Finds links in the store, newest first. The store does not know a link's status, so that filter only rules some out.
 */
export async function findLinks(
  context: Context,
  { lifetimeSeconds }: Policy,
  { project, id, before = Number.MAX_SAFE_INTEGER, account, email, q, status, mine }: ListQuery,
  limit: number,
): Promise<LinkRow[]> {
  const { db } = context;
  let query = db.selectFrom("links").selectAll();
  if (id !== undefined) query = query.where("id", "=", id);
  if (account) query = query.where("account_id", "=", account);
  if (email) {
    // A query with "or" would scan all of the project's links.
    const own = db.selectFrom("links").select("id").where("project", "=", project).where("email", "=", email);
    query = query.where("id", "in", own.unionAll(changesTo(context, email)));
  }
  if (mine) query = query.where("staff", "=", context.actor.email);
  if (status) query = query.where("revoked_at", status === "revoked" ? "is not" : "is", null);
  if (lifetimeSeconds !== null && (status === "pending" || status === "expired"))
    query = query.where("stamp", status === "pending" ? ">" : "<=", (Date.now() - lifetimeSeconds * 1000) * 1000);

  query = query.where("project", "=", project);
  const newest = query.where("id", "<", before).orderBy("id", "desc").limit(limit);
  if (!q) return newest.execute();
  const rowsOf = (ids: number[]): Promise<LinkRow[]> => query.where("id", "in", ids).execute();
  const found = await findEvents(context, { search: q, range: [0, before], limit, rowsOf });
  const byId = UUID.test(q) ? await newest.where("account_id", "=", q.toLowerCase()).execute() : [];
  return newestFirst([...found, ...byId], (link) => link.id, limit);
}
