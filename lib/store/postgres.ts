import "server-only";
import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import type { Db, Tables } from "./tables";

export function openPostgres(connectionString: string): Db {
  const types = new pg.TypeOverrides();
  // Every bigint here is a count or a time, well within a JavaScript number.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString,
    types,
    max: 10,
    connectionTimeoutMillis: 5000,
    query_timeout: 15_000,
    keepAlive: true,
  });
  // A lost connection fails the query that was using it; unheard, it would also end the process.
  pool.on("error", () => undefined);
  pool.on("connect", (client) => client.on("error", () => undefined));
  // Supabase publishes the schema "public" through its API.
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) }).withSchema("linkdesk");
}
