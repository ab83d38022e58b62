import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import Database from "libsql";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { createFilled } from "@/lib/adapters/store/migrate";
import { openPostgres } from "@/lib/adapters/store/postgres";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { sendByApi } from "@/lib/use-cases/api/send";
import { indexEvents } from "@/lib/use-cases/audit-log/index-events";
import { addToken } from "@/lib/use-cases/tokens/add-token";
import { guardToken } from "@/lib/use-cases/tokens/guard-token";
import { addAdmins, approved, FIRST, linkRequest } from "@/test/approvals";
import { launch, projectEnv, run, STAFF_PASSWORD, startDesk } from "@/test/command";
import { actor, openAgain } from "@/test/desk";
import { describeOnPostgres } from "@/test/engine-suites";
import { startGoTrue } from "@/test/gotrue-server";
import { sessionCookie } from "@/test/http-client";
import { query, storeEnv } from "@/test/postgres";
import { fillRelease } from "@/test/released-store";
import { startSmtp } from "@/test/smtp";
import { scratchFolder } from "@/test/used-secrets";

/** Takes the released version's store, and adds a row to each table that was created since. */
async function fillEveryTable(settings, gotrue) {
  const desk = await openAgain(settings);
  await desk.db.deleteFrom("policies").execute();
  await addAdmins(desk);
  await approved(desk, actor("support"), "email_change", (await gotrue.api.create()).email, {
    newEmail: "moved@example.com",
  });
  const token = (await addToken(desk.as(TERMINAL), { name: "macro", project: "default", types: ["recovery"] })).value;
  const reset = linkRequest("recovery", (await gotrue.api.create()).email, { reason: "Rückruf \\ “4821” 🙂" });
  await sendByApi(desk.as((await guardToken(desk, token, null)).value), reset, { idempotencyKey: "once" });
  await desk.db
    .insertInto("policies")
    .values({ project: "other", auth_url: "https://example.com", policy: "{}" })
    .execute();
  await desk.db.insertInto("notices").values({ link_id: 11, due_at: 1 }).execute();
  await desk.db.insertInto("locks").values({ name: "a", holder: "b", expires_at: 1 }).execute();
  // More than two batches.
  await desk.auditLog.write((_, append) => {
    for (let n = 0; n < 1500; n++)
      append({ by: TERMINAL, action: "history.export", outcome: "ok", reason: `ticket ${n} of many` });
  });
  await indexEvents(desk);
  return desk;
}

describeOnPostgres("to Postgres", async () => {
  const gotrue = await startGoTrue();
  const smtp = await startSmtp();
  const first = scratchFolder();
  afterAll(() => Promise.all([gotrue.close(), smtp.close(), first.remove()]));
  const { dataKey } = await fillRelease("store-4.sql", first.path);
  const env = {
    ...projectEnv(gotrue.url, gotrue.key),
    ...smtp.env,
    LINKDESK_DATA_KEY: dataKey,
    LINKDESK_DATA_DIR: ".",
  };
  const filled = await fillEveryTable({ ...env, LINKDESK_DATA_DIR: first.path }, gotrue);
  await sql`pragma wal_checkpoint(truncate)`.execute(filled.db);

  /** Prepares the data folder of a stopped Linkdesk, and an empty database. */
  async function prepare(change) {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    cpSync(first.path, folder.path, { recursive: true, filter: (path) => !/-(wal|shm)$/.test(path) });
    const path = join(folder.path, "linkdesk.sqlite");
    if (change) new Database(path).exec(`pragma journal_mode = delete; ${change}`);
    const { LINKDESK_DATABASE_URL: url } = await storeEnv("postgres");
    const options = { folder: folder.path, env };
    const tables = async () => (await query(url, "select from pg_tables where schemaname = 'linkdesk'")).length;
    return { path, url, options, tables, copy: (target = url) => run(["store", "copy", target], options) };
  }

  test("every row of every table arrives, the source stays as it was, and Linkdesk goes on with what it prints", async () => {
    const { path, url, options, copy } = await prepare();
    const before = readFileSync(path);
    const { code, stdout } = await copy();
    expect([code, stdout, readFileSync(path).equals(before)]).toEqual([
      0,
      expect.stringContaining("chain is intact"),
      true,
    ]);

    const moved = { ...env, LINKDESK_DATABASE_URL: url, AUTH_SECRET_FILE: /AUTH_SECRET_FILE=(.*)/.exec(stdout)[1] };
    const target = await openAgain({ ...moved, AUTH_SECRET: "s".repeat(32) });
    const rowsOf = async ({ db }, name) =>
      (await db.selectFrom(name).selectAll().execute()).map((row) => JSON.stringify(row)).sort();
    for (const { name } of (await sql`select name from sqlite_master where type = 'table'`.execute(filled.db)).rows) {
      const rows = await rowsOf(filled, name);
      expect(rows.length, `Give ${name} a row in fillEveryTable`).toBeGreaterThan(0);
      expect(await rowsOf(target, name), name).toEqual(rows);
    }
    await target.db.destroy();

    const desk = await startDesk({ ...options, env: moved });
    expect(await sessionCookie(desk.url, FIRST.email, STAFF_PASSWORD)).toBeTruthy();
    await desk.stop();
    expect((await run(["audit", "verify"], { ...options, env: moved })).stdout).toContain("intact");
    expect((await run(["doctor"], { ...options, env: moved })).stdout).toMatch(
      /warning Store: .*linkdesk\.sqlite is not in use/,
    );
  });

  test("a source that Linkdesk has open is refused, even an idle one, and not after a crash", async () => {
    const { options, tables, copy } = await prepare();
    const desk = await startDesk(options);
    expect(await copy()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/has the SQLite store open.*Stop that process/),
    });
    expect(await tables()).toBe(0);
    await sessionCookie(desk.url, FIRST.email, STAFF_PASSWORD);
    await desk.stop("SIGKILL");
    const events = /with (\S+) events/.exec((await copy()).stdout)[1];
    expect((await run(["audit", "verify"], options)).stdout).toContain(`intact: ${events} events`);
  });

  test("a target that has a store is refused untouched, and of two copies at once one is", async () => {
    const one = await prepare();
    const other = await prepare("delete from sessions");
    const results = await Promise.all([one.copy(), other.copy(one.url)]);
    expect(results.map(({ code }) => code).sort()).toEqual([0, 1]);
    expect(results.map(({ stderr }) => stderr).join()).toContain("already has a Linkdesk store");
    const late = openPostgres(one.url);
    expect(await createFilled(late, "postgres", 4, async () => "filled").finally(() => late.destroy())).toBeUndefined();
    const all = () => query(one.url, "select schema_to_xml('linkdesk', true, false, '')");
    const before = await all();
    expect((await other.copy(one.url)).stderr).toContain("already has a Linkdesk store");
    expect(await all()).toEqual(before);
  });

  test("a copy that fails at its last table leaves nothing", async () => {
    const { tables, copy } = await prepare("update api_sends set at = 'no time'");
    expect(await copy()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^linkdesk: The copy failed[^\n]*\n$/),
    });
    expect(await tables()).toBe(0);
  });

  test("a copy that is killed leaves nothing, and can be run again", async () => {
    const { url, options, tables, copy } = await prepare();
    const copying = launch(["store", "copy", url], options);
    const busy = "select from pg_stat_activity where datname = current_database() and backend_xid is not null";
    while ((await query(url, busy)).length === 0);
    await copying.stop("SIGKILL");
    expect([await tables(), (await copy()).code]).toEqual([0, 0]);
  });

  test("a database that cannot hold the text is refused, with the cause", async () => {
    const { url, copy } = await prepare();
    await query(
      url,
      `create database ${new URL(url).pathname.slice(1)}_latin encoding 'LATIN1' locale 'C' template template0`,
    );
    expect(await copy(`${url}_latin`)).toMatchObject({ code: 1, stderr: expect.stringContaining("UTF8") });
  });

  test("a store that has lost the check value of its key is copied, and stays as it was", async () => {
    const { path, url, options, copy } = await prepare("delete from settings where name = 'data_key_check'");
    const before = readFileSync(path);
    expect(await copy()).toMatchObject({ code: 0, stdout: expect.not.stringContaining("was broken before") });
    expect(readFileSync(path).equals(before)).toBe(true);
    const moved = { ...options, env: { ...env, LINKDESK_DATABASE_URL: url, AUTH_SECRET: "s".repeat(32) } };
    expect((await run(["audit", "verify"], moved)).code).toBe(0);
  });

  test("a broken chain is copied as evidence, and said to be broken", async () => {
    const { copy } = await prepare("drop trigger events_no_update; update events set reason = 'edited' where seq = 11");
    expect(await copy()).toMatchObject({ code: 0, stdout: expect.stringContaining("was broken before") });
  });

  test.each([
    ["https://db.example.com", {}, /POSTGRES_URL must/],
    ["postgres://desk:Zq7hush@127.0.0.1:PORT/missing", {}, /POSTGRES_URL/],
    [undefined, { LINKDESK_DATA_KEY: "k".repeat(32) }, /not the key/],
    [undefined, { LINKDESK_DATA_DIR: "elsewhere" }, /no store at/],
  ])("%s with %o is refused in one line", async (target, more, words) => {
    const { url, options, tables } = await prepare();
    const { code, stderr } = await run(["store", "copy", target?.replace("PORT", new URL(url).port) ?? url], {
      ...options,
      env: { ...env, ...more },
    });
    expect([code, stderr, await tables()]).toEqual([1, expect.stringMatching(words), 0]);
    expect(stderr.trim()).not.toMatch(/\n|Zq7hush/);
  });
});
