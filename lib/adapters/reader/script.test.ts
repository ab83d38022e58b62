import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { describeOnPostgres } from "@/test/engine-suites";
import { asRole, installReader } from "@/test/hosted-database";
import { query, storeEnv } from "@/test/postgres";
import { readerAdvice } from "./advice";
import { openReader } from "./postgres-reader";
import { ask } from "./reader";
import { READER_SQL } from "./script";

const SECRET = "s3cret";

/** The columns that the script reads, and some that it must not. With a real GoTrue, other tests run it on the whole schema. */
const AUTH = `
  create schema auth;
  create table auth.users (id uuid primary key, instance_id uuid default '00000000-0000-0000-0000-000000000000', email varchar,
    phone text, email_change varchar default '', email_change_confirm_status smallint, is_sso_user boolean default false,
    encrypted_password text default '${SECRET}', confirmation_token text default '', recovery_token text default '${SECRET}',
    email_change_token_current text default '', email_change_token_new text default '', created_at timestamptz default now(),
    deleted_at timestamptz, invited_at timestamptz, email_confirmed_at timestamptz, last_sign_in_at timestamptz,
    confirmation_sent_at timestamptz, recovery_sent_at timestamptz, email_change_sent_at timestamptz);
  create table auth.identities (user_id uuid, provider text, email text, identity_data jsonb);
  create table auth.one_time_tokens (user_id uuid, token_type text, relates_to text, token_hash text default '${SECRET}');
  create table auth.sessions (id uuid, user_id uuid, created_at timestamptz, refreshed_at timestamp, user_agent text);
  create table auth.mfa_amr_claims (session_id uuid, authentication_method text);
  insert into auth.users (id, email, phone) select gen_random_uuid(), 'customer' || n || '@example.com', n || '2025550147'
    from generate_series(1, 300) n;
  insert into auth.identities select id, 'email', email from auth.users;
  insert into auth.one_time_tokens select id, 'recovery_token', email from auth.users;
  insert into auth.sessions select gen_random_uuid(), id, now(), null, repeat('x', 9000) from auth.users, generate_series(1, 12);
  insert into auth.mfa_amr_claims select id, 'otp' from auth.sessions;
  analyze`;

const SHAPE_OF_AUTH = `
  select (select nspacl::text from pg_namespace where nspname = 'auth') as rights,
    array(select relname || coalesce(relacl::text, '') from pg_class where relnamespace = 'auth'::regnamespace order by 1) as tables,
    array(select proname::text from pg_proc where pronamespace = 'auth'::regnamespace) as functions`;

test("the script is under 100 lines, holds no password, and says how to remove it", () => {
  expect(READER_SQL.split("\n").length).toBeLessThan(100);
  expect(READER_SQL.replace(/^--.*$/gm, "")).not.toMatch(/password/i);
  expect(READER_SQL).toMatch(/^-- To remove it all: +drop /m);
});

describeOnPostgres("on Postgres", async () => {
  const { LINKDESK_DATABASE_URL: superuser } = await storeEnv("postgres");
  await query(superuser, AUTH);
  const [url, owner] = [await installReader(superuser), asRole(superuser, "project_owner")];
  const reader = openReader(url);
  const ids = (await query(superuser, "select id from auth.users")).map(({ id }) => id);
  const refusal = (as, text) =>
    query(as, text).then(
      () => "allowed",
      ({ code }) => code,
    );

  test("it runs again as the owner, keeps the password, and changes nothing in auth", async () => {
    const password = () => query(superuser, "select rolpassword from pg_authid where rolname = 'linkdesk_reader'");
    expect(await password()).toEqual([{ rolpassword: null }]);
    await query(owner, "alter role linkdesk_reader password 'set by the admin'");
    const before = [await password(), await query(superuser, SHAPE_OF_AUTH)];
    await query(owner, READER_SQL);
    expect([await password(), await query(superuser, SHAPE_OF_AUTH)]).toEqual(before);
    expect(await query(url, "show statement_timeout")).toEqual([{ statement_timeout: "1s" }]);
  });

  test("the role reads no table, and nobody else calls a function, whatever the owner grants by default", async () => {
    await query(owner, "alter default privileges grant execute on functions to anon");
    await query(owner, "alter default privileges grant usage on schemas to anon");
    await query(owner, READER_SQL);
    for (const table of ["users", "one_time_tokens", "sessions"])
      expect(await refusal(url, `select from auth.${table}`)).toBe("42501");
    for (const role of ["anon", "authenticated"])
      expect(
        await refusal(superuser, `set role ${role}; select linkdesk_reader.holders('customer1@example.com')`),
      ).toBe("42501");
    const callers = `select distinct grantee::regrole::text as role from pg_proc, aclexplode(proacl)
      where pronamespace = 'linkdesk_reader'::regnamespace order by 1`;
    expect(await query(superuser, callers)).toEqual([{ role: "linkdesk_reader" }, { role: "project_owner" }]);
  });

  test("answers are bounded, and hold no secret", async () => {
    const answers = {
      traces: await reader.call("traces", [ids]),
      starting: await reader.call("starting", ["customer"]),
      phoned: await reader.call("phoned", [["2025550147"], true]),
      holders: await reader.call("holders", ["customer1@example.com"]),
    };
    expect(JSON.stringify(answers)).not.toContain(SECRET);
    expect([answers.traces.length, answers.phoned.length, answers.holders.length]).toEqual([100, 10, 1]);
    expect(answers.starting.length).toBeLessThanOrEqual(20);
    expect(answers.traces[0].sessions.map(({ agent }) => agent.length)).toEqual(Array(10).fill(300));
    expect(await ask(reader, "traces", [[ids[0], randomUUID()]])).toMatchObject([
      { links: ["recovery"], codes: ["recovery"] },
    ]);
    for (const start of ["", "cu", "%%%", "c_stomer", "x".repeat(1e6)])
      expect(await reader.call("starting", [start])).toEqual([]);
  });

  test("a role that can read tokens is warned of, as are other functions that PUBLIC can run", async () => {
    expect(await reader.risks()).toEqual([]);
    expect(await openReader(owner).risks()).toEqual([expect.stringMatching(/can read tokens.*one_time_tokens, users/)]);
    await query(superuser, "create function public.promote() returns int language sql security definer as 'select 1'");
    expect(await reader.risks()).toEqual([expect.stringMatching(/security definer.*public\.promote/)]);
  });

  test("it is removed as it says, and the desk then advises to run it", async () => {
    const [dropSchema, dropRole] = /^-- To remove it all: +(.*)$/m.exec(READER_SQL)[1].split(/(?<=;) /);
    await query(owner, dropSchema);
    expect(await reader.call("about", []).catch(readerAdvice)).toMatch(/linkdesk reader sql/);
    await query(owner, dropRole);
    expect(await query(superuser, "select from pg_roles where rolname = 'linkdesk_reader'")).toEqual([]);
  });
});
