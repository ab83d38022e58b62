import { SANDBOX_ID } from "@/lib/config/projects";
import { runtime } from "@/lib/runtime/current";
import { serverOf } from "./project";

/**
 * Notes, at start, the server of each project that has no policy yet, so that a later change of URL closes it too.
 * A new name beside a vanished one, or for a known server, is a renaming: it keeps that policy, unconfirmed.
 */
export async function bindPolicies(): Promise<void> {
  const { db, connections } = runtime();
  const saved = (await db.selectFrom("policies").selectAll().execute()).filter(({ project }) => project !== SANDBOX_ID);
  const vanished = saved.find(({ project }) => !connections.some(({ id }) => id === project));
  const rows = connections
    .filter(({ id, sandbox }) => !sandbox && !saved.some(({ project }) => project === id))
    .map((connection) => {
      const sameServer = saved.find(({ auth_url }) => auth_url === serverOf(connection));
      return {
        project: connection.id,
        auth_url: sameServer || vanished ? "" : serverOf(connection),
        policy: sameServer?.policy ?? "{}",
      };
    });
  if (rows.length > 0)
    await db
      .insertInto("policies")
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
}
