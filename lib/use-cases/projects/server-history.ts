import type { Db } from "@/lib/adapters/store/schema/tables";

/** Which server each project name has referred to. A link's row stores only the name. */
export interface ServerHistory {
  /** The projects of the last start. */
  names: string[];
  /** Oldest first. Each applies to the links whose id is above `after`. An empty `server` means unknown. */
  spans: { project: string; server: string; after: number }[];
}

const NAME = "project_servers";

export async function readServerHistory(db: Db): Promise<ServerHistory> {
  const row = await db.selectFrom("settings").select("value").where("name", "=", NAME).executeTakeFirst();
  return row ? (JSON.parse(row.value) as ServerHistory) : { names: [], spans: [] };
}

export async function writeServerHistory(db: Db, history: ServerHistory): Promise<void> {
  const value = JSON.stringify(history);
  await db
    .insertInto("settings")
    .values({ name: NAME, value })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ value }))
    .execute();
}

export function serverAt({ spans }: ServerHistory, project: string, linkId = Infinity): string | undefined {
  return spans.findLast((span) => span.project === project && span.after < linkId)?.server;
}
