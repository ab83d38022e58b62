import { isDeepStrictEqual } from "node:util";
import { SANDBOX_ID } from "@/lib/adapters/config/projects";
import type { Db, Tables } from "@/lib/adapters/store/schema/tables";
import type { Adapters, Connection } from "@/lib/use-cases/context";
import { serverOf } from "./project";
import { readServerHistory, serverAt, type ServerHistory, writeServerHistory } from "./server-history";

type Saved = Tables["policies"];

async function extended(db: Db, history: ServerHistory, saved: Saved[], real: Connection[]): Promise<ServerHistory> {
  const last = await db.selectFrom("links").select("id").orderBy("id", "desc").limit(1).executeTakeFirst();
  const unseen = saved
    .filter(({ project }) => serverAt(history, project) === undefined)
    .map(({ project, auth_url }) => ({ project, server: auth_url, after: 0 }));
  const known = { names: real.map(({ id }) => id), spans: [...history.spans, ...unseen] };
  const moved = real
    .filter((connection) => serverAt(known, connection.id) !== serverOf(connection))
    .map((connection) => ({ project: connection.id, server: serverOf(connection), after: last?.id ?? 0 }));
  return { ...known, spans: [...known.spans, ...moved] };
}

/**
 * At start-up, stores which server each project uses. If its URL changes later, the project is closed and its old links
 * can be matched to their server. A new name counts as a rename if another name has vanished or the server is known. It
 * then keeps that policy, unconfirmed.
 */
export async function bindPolicies(adapters: Adapters): Promise<void> {
  const { db, connections } = adapters;
  const real = connections.filter(({ sandbox }) => !sandbox);
  const saved = (await db.selectFrom("policies").selectAll().execute()).filter(({ project }) => project !== SANDBOX_ID);
  const vanished = saved.filter(({ project }) => !real.some(({ id }) => id === project));
  const history = await readServerHistory(db);

  for (const connection of real) {
    const project = connection.id;
    const server = serverOf(connection);
    // The name that was used last has the latest policy, even when an earlier name comes back.
    const renamed = history.names.includes(project)
      ? undefined
      : vanished.find((each) => history.names.includes(each.project) && serverAt(history, each.project) === server);
    if (!renamed && saved.some((each) => each.project === project)) continue;
    const source = renamed ?? saved.find(({ auth_url }) => auth_url === server);
    const row = { project, auth_url: source || vanished.length > 0 ? "" : server, policy: source?.policy ?? "{}" };
    await db
      .insertInto("policies")
      .values(row)
      .onConflict((conflict) => (renamed ? conflict.column("project").doUpdateSet(row) : conflict.doNothing()))
      .execute();
  }
  const next = await extended(db, history, saved, real);
  if (!isDeepStrictEqual(next, history)) await writeServerHistory(db, next);
}
