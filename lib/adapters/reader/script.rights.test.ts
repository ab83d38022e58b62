import { afterEach, beforeEach, expect, test } from "vitest";
import { describeOnPostgres } from "@/test/engine-suites";
import { hostedDatabase, SCRIPT_1 } from "@/test/hosted-database";
import { query } from "@/test/postgres";
import { openReader } from "./postgres-reader";
import { READER_SQL } from "./script";

const ONE_OF_EACH_CALL = `
  select linkdesk_reader.about(), linkdesk_reader.holders('a@example.com'), linkdesk_reader.starting('cus'),
    linkdesk_reader.phoned('{2025550147}', true), linkdesk_reader.traces('{}')`;

/** Gives temporary types the names of built-in ones. Whoever evaluates such a type's check is named in an error. */
const SHADOW_TYPES = `
  begin read write;
  create function pg_temp.tell() returns boolean language plpgsql as $$ begin raise 'ran as %', current_user; end $$;
  create domain pg_temp.text as pg_catalog.text check (pg_temp.tell());
  create domain pg_temp.uuid as pg_catalog.uuid check (pg_temp.tell());
  create domain pg_temp.json as pg_catalog.json check (pg_temp.tell());
  commit;`;

const ROLE = `
  select rolcreaterole, rolconnlimit,
    array(select roleid::regrole::text from pg_auth_members where member = r.oid) as roles,
    array(select unnest(setconfig) from pg_db_role_setting where setrole = r.oid order by 1) as settings
  from pg_roles r where rolname = 'linkdesk_reader'`;

const outcome = (url, text) =>
  query(url, text).then(
    () => "answered",
    ({ message }) => message,
  );

describeOnPostgres("a database that has version 1 of the script", () => {
  let database;
  beforeEach(async () => void (database = await hostedDatabase(SCRIPT_1)), 120_000);
  afterEach(() => database.close());

  test("runs the role's own code as the owner, until the new script has run", async () => {
    const { url, owner } = database;
    expect(await outcome(url, SHADOW_TYPES + ONE_OF_EACH_CALL)).toBe("ran as project_owner");
    await query(owner, READER_SQL);
    const newCalls = `linkdesk_reader.ties('a@example.com'), linkdesk_reader.unused(array['a@example.com']::varchar[]), linkdesk_reader.sign_in_facts(gen_random_uuid())`;
    expect(await outcome(url, `${SHADOW_TYPES} ${ONE_OF_EACH_CALL}, ${newCalls}`)).toBe("answered");
  });

  test("runs nothing from a schema that others can write to while the owner runs the new script", async () => {
    const { url, owner, superuser } = database;
    await query(superuser, "grant create on schema public to public");
    await query(owner, "alter default privileges grant execute on functions to anon");
    await query(
      url,
      `begin read write;
      create function public.format(text, regrole) returns text language plpgsql
        as $$ begin raise 'ran as %', current_user; end $$;
      commit`,
    );
    expect(await outcome(owner, SCRIPT_1)).toBe("ran as project_owner");
    expect(await outcome(owner, READER_SQL)).toBe("answered");
  });

  test("loses the settings, attributes, memberships and functions that the role has gained", async () => {
    const { url, owner, superuser } = database;
    const before = await query(superuser, ROLE);
    // From Postgres 16 on, the owner needs this to pass a role on.
    await query(superuser, "grant pg_read_all_data to project_owner with admin option");
    await query(
      owner,
      `alter role linkdesk_reader createrole connection limit -1;
      alter role linkdesk_reader set search_path = public, pg_catalog;
      alter role linkdesk_reader in database ${new URL(url).pathname.slice(1)} set statement_timeout = 0;
      grant pg_read_all_data to linkdesk_reader;
      create function linkdesk_reader.added() returns int language sql security definer as 'select 1'`,
    );
    await query(owner, READER_SQL);
    expect(await query(superuser, ROLE)).toEqual(before);
    await query(superuser, "revoke pg_read_all_data from project_owner");
    expect(await outcome(url, "select from auth.users")).toMatch(/permission denied/);
    expect(await outcome(url, "select linkdesk_reader.added()")).toMatch(/does not exist/);
    expect(await openReader(url).risks()).toEqual([]);
  });

  test("gets the new script even where a right cannot be taken back, and each right that stays is named", async () => {
    const { url, owner, superuser } = database;
    await query(
      superuser,
      `alter role linkdesk_reader bypassrls;
      create table public.copied (token text);
      grant select on public.copied to linkdesk_reader;
      create schema kept authorization linkdesk_reader`,
    );
    await query(owner, READER_SQL);
    // Before Postgres 16 the attribute is still there, since only a superuser could remove it.
    await query(superuser, "alter role linkdesk_reader bypassrls; grant pg_monitor to linkdesk_reader");
    const reader = openReader(url);
    expect((await reader.call("about", [])).version).toBeGreaterThan(1);
    expect(await reader.risks()).toEqual([
      expect.stringContaining("schema kept, table public.copied, the attribute bypassrls, the role pg_monitor."),
    ]);
  });
});
