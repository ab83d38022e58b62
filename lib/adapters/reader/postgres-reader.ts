import "server-only";
import pg from "pg";
import { crossesNetworkInPlainText, withExplicitTls } from "@/lib/adapters/store/postgres";
import { watchedPool } from "@/lib/adapters/store/postgres-pool";
import { type SharedRefusals, SignInGate } from "@/lib/adapters/store/sign-in-gate";
import { SCHEDULES } from "@/lib/domain/backoff/schedules";
import { MINUTE } from "@/lib/domain/text/time";
import { readerAdvice } from "./advice";
import type { Reader } from "./reader";

const WAIT_MS = 5000;

// This uses the catalogue's ids, because a role cannot even name a table in a schema that it may not use.
const SECRET_TABLES = `
  select c.relname as name from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
  where n.nspname = 'auth' and c.relname in ('users', 'one_time_tokens', 'refresh_tokens')
    and has_schema_privilege(n.oid, 'usage') and has_any_column_privilege(c.oid, 'select') order by 1`;

const OTHER_DEFINERS = `
  select n.nspname || '.' || p.proname as name from pg_catalog.pg_proc p join pg_catalog.pg_namespace n on n.oid = p.pronamespace
  where p.prosecdef and n.nspname <> 'linkdesk_reader'
    and has_schema_privilege(n.oid, 'usage') and has_function_privilege('public', p.oid, 'execute') order by 1 limit 50`;

// pg_shdepend lists all that a role owns or was granted.
const FURTHER_RIGHTS = `
  with me as (select * from pg_catalog.pg_roles where rolname = current_user and rolname = 'linkdesk_reader')
  select 'the attribute ' || attribute as name from me, lateral (values ('superuser', rolsuper), ('createrole', rolcreaterole),
    ('createdb', rolcreatedb), ('replication', rolreplication), ('bypassrls', rolbypassrls)) attributes (attribute, held) where held
  union select 'the role ' || pg_get_userbyid(roleid) from pg_catalog.pg_auth_members, me where member = me.oid
  union select object.type || ' ' || object.identity
    from pg_catalog.pg_shdepend, me, pg_identify_object(classid, objid, objsubid) object
    where refobjid = me.oid and dbid = (select oid from pg_catalog.pg_database where datname = current_database())
      and coalesce(object.schema, object.identity) !~ '^(linkdesk_reader|pg_temp(_[0-9]+)?)$'
  order by 1 limit 50`;

/** Each call is one unnamed statement and sets nothing, so a transaction pooler may stand between. */
export function openReader(url: string, refusals?: SharedRefusals): Reader {
  const gate = new SignInGate(SCHEDULES.readerSignIn, readerAdvice, refusals);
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
    gate,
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
    forCheck: (check) => gate.forCheck(check),
    async risks() {
      const tables = await names(SECRET_TABLES);
      const functions = await names(OTHER_DEFINERS);
      const rights = await names(FURTHER_RIGHTS);
      return [
        tables &&
          `The role in the URL can read tokens (in auth: ${tables}), so anyone who has the URL can sign in to any account. Use the role linkdesk_reader.`,
        functions &&
          `The role can also run these security definer functions, because they are granted to PUBLIC: ${functions}. Revoke execute from public on any function that the role should not run.`,
        rights &&
          `The role has rights or owns objects that Linkdesk's script did not give it: ${rights}. Remove these. If nobody on your team added them, treat the URL as stolen.`,
        crossesNetworkInPlainText(url) &&
          "Customers' emails cross the network in plain text. Add sslmode=verify-full to the URL, and set sslrootcert to the path of Supabase's CA certificate.",
      ].filter((risk): risk is string => Boolean(risk));
    },
  };
}
