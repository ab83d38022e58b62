import { type Kysely, sql } from "kysely";
import type { Db } from "./schema/tables";

const BATCH = 2000;

type AnyTables = Kysely<Record<string, Record<string, unknown>>>;

/**
 * Reads the tables that the migrations created, so that none is forgotten. Each comes after the tables that it refers
 * to.
 */
async function tablesOf(postgres: Db): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`
    select relname as name from pg_class where relnamespace = 'linkdesk'::regnamespace and relkind = 'r' order by oid`.execute(
    postgres,
  );
  return rows.map(({ name }) => name);
}

async function copyTable(sqlite: AnyTables, postgres: AnyTables, name: string): Promise<number> {
  const table = sql.id("linkdesk", name);
  let batch: unknown[] = [];
  let copied: number = 0;
  async function flush(): Promise<void> {
    const rows = sql`json_populate_recordset(null::${table}, ${JSON.stringify(batch)})`;
    await sql`insert into ${table} select * from ${rows}`.execute(postgres);
    [batch, copied] = [[], copied + batch.length];
  }
  // A migration may have put a first row there.
  if (await postgres.selectFrom(name).selectAll().limit(1).executeTakeFirst())
    await postgres.deleteFrom(name).execute();
  for await (const row of sqlite.selectFrom(name).selectAll().stream()) if (batch.push(row) === BATCH) await flush();
  await flush();
  await sql`analyze ${table}`.execute(postgres);
  return copied;
}

/** Copies between two stores of the same format, in batches. Returns the number of rows in each table. */
export async function copyTables(sqlite: Db, postgres: Db): Promise<Record<string, number>> {
  const copied: Record<string, number> = {};
  for (const name of await tablesOf(postgres))
    copied[name] = await copyTable(sqlite as unknown as AnyTables, postgres as unknown as AnyTables, name);
  return copied;
}
