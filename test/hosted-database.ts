import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import pg from "pg";
import { READER_SQL } from "../lib/adapters/reader/script";
import { query, storeEnv } from "./postgres";

/** A hosted project's owner is no superuser, owns nothing in `auth`, and cannot pass on its right to enter it. */
const HOSTED_ROLES = `
  do $$ begin
    if not exists (select from pg_roles where rolname = 'project_owner') then
      create role anon;
      create role authenticated;
      create role project_owner login createrole bypassrls;
    end if;
    execute format('grant create on database %I to project_owner', current_database());
  end $$;
  grant usage on schema auth to project_owner, anon, authenticated;
  grant select on all tables in schema auth to project_owner`;

export const SECRET = "s3cret";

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
  create table auth.flow_state (user_id uuid, authentication_method text, created_at timestamptz default now(),
    auth_code_issued_at timestamptz default now(), auth_code text default '${SECRET}');
  insert into auth.users (id, email, phone) select gen_random_uuid(), 'customer' || n || '@example.com', n || '2025550147'
    from generate_series(1, 300) n;
  insert into auth.identities select id, 'email', email from auth.users;
  insert into auth.one_time_tokens select id, 'recovery_token', email from auth.users;
  insert into auth.sessions select gen_random_uuid(), id, now(), null, repeat('x', 9000) from auth.users, generate_series(1, 12);
  insert into auth.mfa_amr_claims select id, 'otp' from auth.sessions;
  insert into auth.flow_state select id, 'recovery' from auth.users, generate_series(1, 12);
  analyze`;

/** As commit 60bbefc printed it. Never edited. */
export const SCRIPT_1 = readFileSync(new URL("fixtures/reader-1.sql.txt", import.meta.url), "utf8");

const asRole = (url, username) => Object.assign(new URL(url), { username }).href;

/** Runs the script as a hosted project's owner, unless that is done, and gives the reader's URL. */
export async function installReader(superuserUrl) {
  const digest = createHash("sha256").update(READER_SQL).digest("hex");
  const client = new pg.Client({ connectionString: superuserUrl });
  await client.connect();
  try {
    // Test files share a server.
    await client.query("select pg_advisory_lock(1)");
    const { rows } = await client.query("select obj_description(to_regnamespace('linkdesk_reader')) as installed");
    if (rows[0].installed !== digest)
      for (const text of [HOSTED_ROLES, "set session authorization project_owner", READER_SQL])
        await client.query(text);
    await client.query(`comment on schema linkdesk_reader is '${digest}'`);
  } finally {
    await client.end();
  }
  return asRole(superuserUrl, "linkdesk_reader");
}

/** A small `auth` schema with the hosted roles, on the tests' own Postgres, where the owner has run `script`. */
export async function hostedDatabase(script) {
  const { LINKDESK_DATABASE_URL: superuser } = await storeEnv("postgres");
  // Roles belong to the whole server, and these tests change and drop one. So they take turns.
  const turn = new pg.Client({ connectionString: process.env.TEST_DATABASE_URL });
  await turn.connect();
  await turn.query("select pg_advisory_lock(2)");
  await query(superuser, `${AUTH}; ${HOSTED_ROLES}`);
  const owner = asRole(superuser, "project_owner");
  await query(owner, script);
  return {
    superuser,
    owner,
    url: asRole(superuser, "linkdesk_reader"),
    async close() {
      await turn.query(`drop database ${new URL(superuser).pathname.slice(1)} with (force)`);
      await turn.query("drop role if exists linkdesk_reader");
      await turn.end();
    },
  };
}
