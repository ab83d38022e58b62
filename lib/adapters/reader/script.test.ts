import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeOnPostgres } from "@/test/engine-suites";
import { hostedDatabase, SECRET } from "@/test/hosted-database";
import { literal, PASSWORD_HASHES } from "@/test/password-hashes";
import { query } from "@/test/postgres";
import { readerAdvice } from "./advice";
import { openReader } from "./postgres-reader";
import { ask } from "./reader";
import { READER_SQL } from "./script";

const SHAPE_OF_AUTH = `
  select (select nspacl::text from pg_namespace where nspname = 'auth') as rights,
    array(select relname || coalesce(relacl::text, '') from pg_class where relnamespace = 'auth'::regnamespace order by 1) as tables,
    array(select proname::text from pg_proc where pronamespace = 'auth'::regnamespace) as functions`;

const statements = READER_SQL.replace(/^ *--.*$/gm, "").trim();

test("the script is short enough to read, sets no password, and says how to remove it", () => {
  expect(READER_SQL.split("\n").length).toBeLessThan(160);
  expect(statements).not.toMatch(/\bpassword\b/i);
  expect(READER_SQL).toMatch(/^-- To remove it all: +drop /m);
});

test("every function searches pg_catalog and then pg_temp, and nothing else", () => {
  const heads = statements.match(/create\s+(or\s+replace\s+)?(function|procedure)[^$]*/gi);
  expect(heads.length).toBeGreaterThanOrEqual(5);
  for (const head of heads)
    expect(head.match(/search_path.*/g), head).toEqual(["search_path = pg_catalog, pg_temp as "]);
});

test("the script is one transaction, which first fixes its own search path and revokes execute from PUBLIC", () => {
  expect(statements).toMatch(/^begin;\s+set local search_path = pg_catalog, pg_temp;/);
  expect(statements.split("commit;").slice(1)).toEqual([""]);
  expect(statements.split("create function").at(-1)).toContain(
    "revoke all on all functions in schema linkdesk_reader from public;",
  );
});

test("the script has no backslash, whose meaning the caller could change", () => {
  expect(READER_SQL).not.toContain("\\");
});

describeOnPostgres("on Postgres", () => {
  let superuser, owner, url, close, reader, ids;
  beforeAll(async () => {
    ({ superuser, owner, url, close } = await hostedDatabase(READER_SQL));
    reader = openReader(url);
    ids = (await query(superuser, "select id from auth.users")).map(({ id }) => id);
  }, 120_000);
  afterAll(() => close());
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
    await query(owner, "alter default privileges grant create on schemas to public, authenticated, linkdesk_reader");
    await query(owner, READER_SQL);
    await query(owner, "alter default privileges revoke create on schemas from linkdesk_reader");
    for (const table of ["users", "one_time_tokens", "sessions"])
      expect(await refusal(url, `select from auth.${table}`)).toBe("42501");
    for (const role of ["anon", "authenticated"])
      expect(
        await refusal(superuser, `set role ${role}; select linkdesk_reader.holders('customer1@example.com')`),
      ).toBe("42501");
    for (const role of ["anon", "authenticated", "linkdesk_reader"])
      expect(await refusal(superuser, `set role ${role}; create table linkdesk_reader.added ()`)).toBe("42501");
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
      facts: await reader.call("sign_in_facts", [ids[0]]),
    };
    expect(JSON.stringify(answers)).not.toContain(SECRET);
    expect([answers.traces.length, answers.phoned.length, answers.holders.length]).toEqual([100, 10, 1]);
    expect([answers.facts.sign_ins.length, answers.facts.unfinished_links.length]).toEqual([10, 10]);
    expect(answers.starting.length).toBeLessThanOrEqual(20);
    expect(answers.traces[0].sessions.map(({ agent }) => agent.length)).toEqual(Array(10).fill(300));
    expect(await ask(reader, "traces", [[ids[0], randomUUID()]])).toMatchObject([
      { links: ["recovery"], codes: ["recovery"] },
    ]);
    for (const start of ["", "cu", "%%%", "c_stomer", "x".repeat(1e6)])
      expect(await reader.call("starting", [start])).toEqual([]);
  });

  test.each(PASSWORD_HASHES)("of a password that is %s, it says only yes or no", async (_, hash, checkable) => {
    await query(superuser, `update auth.users set encrypted_password = ${literal(hash)} where id = '${ids[1]}'`);
    expect(await reader.call("sign_in_facts", [ids[1]])).toEqual({
      has_password: Boolean(hash),
      password_checkable: checkable,
      sign_ins: expect.any(Array),
      unfinished_links: expect.any(Array),
    });
  });

  test("a hash that GoTrue has encrypted counts as one that it can check", async () => {
    const envelope = '{"key_id":"one","alg":"aes-gcm-hkdf","data":"AAAA","nonce":"AAAAAAAAAAAAAAAA"}';
    await query(superuser, `update auth.users set encrypted_password = '${envelope}' where id = '${ids[1]}'`);
    expect(await reader.call("sign_in_facts", [ids[1]])).toMatchObject({ password_checkable: true });
  });

  test("it finds a half-done email change and an identity that kept an old email, and no healthy account", async () => {
    const change = (id, set) => query(superuser, `update auth.users set ${set} where id = '${id}'`);
    const [{ email }] = await query(superuser, `select email from auth.users where id = '${ids[2]}'`);
    expect(await reader.call("ties", [email])).toEqual([]);
    await change(ids[2], "email = 'edited@example.com'");
    expect(await reader.call("ties", [email])).toEqual([{ id: ids[2], as: "former" }]);
    await change(ids[3], `email_change = 'next@example.com', email_change_token_current = '${SECRET}'`);
    expect(await reader.call("ties", ["next@example.com"])).toEqual([]);
    await change(ids[3], "email_change_confirm_status = 1");
    expect(await reader.call("ties", ["next@example.com"])).toEqual([{ id: ids[3], as: "half_moved" }]);
  });

  test("a role that can read tokens is warned of, as are other functions that PUBLIC can run", async () => {
    expect(await reader.risks()).toEqual([]);
    expect(await openReader(owner).risks()).toEqual([expect.stringMatching(/can read tokens.*one_time_tokens, users/)]);
    await query(superuser, "create function public.promote() returns int language sql security definer as 'select 1'");
    expect(await reader.risks()).toEqual([expect.stringMatching(/security definer.*public\.promote/)]);
  });

  test("it is removed as it says, and Linkdesk then advises to run it", async () => {
    const [dropSchema, dropRole] = /^-- To remove it all: +(.*)$/m.exec(READER_SQL)[1].split(/(?<=;) /);
    await query(owner, dropSchema);
    expect(await reader.call("about", []).catch(readerAdvice)).toMatch(/linkdesk reader sql/);
    await query(owner, dropRole);
    expect(await query(superuser, "select from pg_roles where rolname = 'linkdesk_reader'")).toEqual([]);
  });
});
