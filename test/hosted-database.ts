import { createHash } from "node:crypto";
import pg from "pg";
import { READER_SQL } from "../lib/adapters/reader/script";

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

export const asRole = (url, username) => Object.assign(new URL(url), { username }).href;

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
