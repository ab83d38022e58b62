import "server-only";
import pg from "pg";
import { crossesNetworkInPlainText, withExplicitTls } from "@/lib/adapters/store/postgres";
import { watchedPool } from "@/lib/adapters/store/postgres-pool";
import { MINUTE } from "@/lib/domain/text/time";
import type { Reader } from "./reader";

const WAIT_MS = 5000;

// By the catalogue's own ids, since naming a table needs the very right that is in question.
const SECRET_TABLES = `
  select c.relname as name from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where n.nspname = 'auth' and c.relname in ('users', 'one_time_tokens', 'refresh_tokens')
    and has_schema_privilege(n.oid, 'usage') and has_any_column_privilege(c.oid, 'select') order by 1`;

const OTHER_DEFINERS = `
  select n.nspname || '.' || p.proname as name from pg_proc p join pg_namespace n on n.oid = p.pronamespace
  where p.prosecdef and n.nspname <> 'linkdesk_reader'
    and has_schema_privilege(n.oid, 'usage') and has_function_privilege('public', p.oid, 'execute') order by 1 limit 50`;

/** Each call is one unnamed statement and sets nothing, so a transaction pooler may stand between. */
export function openReader(url: string): Reader {
  const pool = watchedPool(
    new pg.Pool({
      connectionString: withExplicitTls(url),
      max: 3,
      connectionTimeoutMillis: WAIT_MS,
      // A new connection to a hosted project takes several round trips.
      idleTimeoutMillis: 5 * MINUTE,
      keepAlive: true,
      allowExitOnIdle: true,
    }),
    { queryMs: WAIT_MS, idleTransactionMs: WAIT_MS },
  );
  async function query<Row>(text: string, values: unknown[] = []): Promise<Row[]> {
    const client = await pool.connect();
    try {
      return (await client.query<Row>(text, values)).rows;
    } finally {
      client.release();
    }
  }
  const names = async (text: string): Promise<string> =>
    (await query<{ name: string }>(text)).map(({ name }) => name.replace(/\p{Cc}/gu, "?")).join(", ");

  return {
    async call(name, args) {
      const places = args.map((_, index) => `$${index + 1}`).join(", ");
      return (await query<{ answer: unknown }>(`select linkdesk_reader.${name}(${places}) as answer`, args))[0]?.answer;
    },
    async risks() {
      const [tables, functions] = [await names(SECRET_TABLES), await names(OTHER_DEFINERS)];
      return [
        tables &&
          `Its role can read tokens (in auth: ${tables}), so this URL opens every account. Use the role linkdesk_reader.`,
        functions &&
          `Through PUBLIC, its role can also run these security definer functions: ${functions}. Revoke execute from public on any that it should not.`,
        crossesNetworkInPlainText(url) &&
          "Addresses cross the network in plain text. Set sslmode=verify-full in its URL, with sslrootcert for Supabase's authority.",
      ].filter((risk): risk is string => Boolean(risk));
    },
  };
}
