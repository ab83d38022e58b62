import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { TOTP } from "otpauth";
import { expect, onTestFinished, test } from "vitest";
import { verifyChain } from "@/lib/adapters/chain/verify";
import { readConfig } from "@/lib/adapters/config/config";
import { copyStore } from "@/lib/entry/process/copy-store";
import { openRuntime } from "@/lib/entry/process/open";
import { listRuns } from "@/lib/use-cases/bulk/view-runs";
import { allProjects } from "@/lib/use-cases/projects/project";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { signInWithPassword } from "@/lib/use-cases/sign-in/sign-in";
import { listStaff } from "@/lib/use-cases/staff/list-staff";
import { actor, withActors } from "@/test/desk";
import { describeEachEngine, describeOnPostgres } from "@/test/engine-suites";
import { query, storeEnv } from "@/test/postgres";
import { fillRelease, FIXTURES } from "@/test/released-store";
import { scratchFolder } from "@/test/used-secrets";

const quiet = { write: () => undefined };

function settingsIn(folder, more) {
  return readConfig({
    SUPABASE_AUTH_URL: "https://abc.example.com/auth/v1",
    SUPABASE_SECRET_KEY: "sb_secret_unused",
    LINKDESK_DATA_DIR: folder.path,
    ...more,
  });
}

function emptyFolder() {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  return folder;
}

/** Each gives what is known of the store, and the settings that open it. */
const WAYS = {
  async sqlite(name) {
    const folder = emptyFolder();
    const known = await fillRelease(name, folder.path);
    return { known, config: settingsIn(folder, { LINKDESK_DATA_KEY: known.dataKey }) };
  },
  async postgres(name) {
    const env = await storeEnv("postgres");
    const known = await fillRelease(name, env.LINKDESK_DATABASE_URL);
    return { known, config: settingsIn(emptyFolder(), { ...env, LINKDESK_DATA_KEY: known.dataKey }) };
  },
  async "postgres, copied there"(name) {
    const { known, config } = await WAYS.sqlite(name);
    const env = await storeEnv("postgres");
    const before = readFileSync(join(config.dataDir, "linkdesk.sqlite"));
    await copyStore(config, env.LINKDESK_DATABASE_URL);
    expect(readFileSync(join(config.dataDir, "linkdesk.sqlite")).equals(before)).toBe(true);
    return { known, config: settingsIn(emptyFolder(), { ...env, LINKDESK_DATA_KEY: known.dataKey }) };
  },
};

// Each released format keeps a filled store here for each engine, with what is known of it beside it. None is ever edited.
const STORES = readdirSync(FIXTURES)
  .filter((name) => name.endsWith(".sql"))
  .flatMap((name) =>
    (name.includes("postgres") ? ["postgres"] : ["sqlite", "postgres, copied there"]).map((way) => [name, way]),
  );

async function expectOpensWhole(name, way) {
  const { known, config } = await WAYS[way](name);
  const desk = withActors(await openRuntime(config, quiet));
  const { db, dataKey } = desk;
  expect((await verifyChain(db, dataKey)).value).toEqual(known.chain);
  expect(await queryEvents(desk, {}, null, 1000)).toMatchObject(known.history);
  const { seq, reason } = (await queryEvents(desk, {}, null, 1000)).findLast((event) => event.reason);
  expect(await queryEvents(desk, { q: reason }, null, 1000)).toContainEqual(expect.objectContaining({ seq }));
  expect(await listStaff(desk)).toMatchObject(known.staff);
  expect(await allProjects(desk)).toMatchObject([{ confirmed: true, policy: known.policy }]);
  expect(await db.selectFrom("links").selectAll().orderBy("id").execute()).toMatchObject(known.links);
  expect((await listRuns(desk.as(actor("admin")), { project: "default" })).value).toMatchObject(known.runs);

  const { email, password, totpSecret, recoveryCode } = known.signIn;
  for (const code of [new TOTP({ secret: totpSecret }).generate(), recoveryCode])
    expect((await signInWithPassword(desk, { email, password, code, ip: null })).ok).toBe(true);
  await db.destroy();
}

describeEachEngine("a released store on %s", (engine) => {
  test.each(STORES.filter(([, way]) => way.startsWith(engine)))("%s opens whole on %s", expectOpensWhole);
});

test("a SQLite store from a newer version is refused untouched", async () => {
  const { config } = await WAYS.sqlite("store-4.sql");
  const path = join(config.dataDir, "linkdesk.sqlite");
  new Database(path).exec("insert into migrations values (999, 0)");
  const before = readFileSync(path);
  await expect(openRuntime(config, quiet)).rejects.toThrow(/newer Linkdesk .* format 999/);
  expect(readFileSync(path).equals(before)).toBe(true);
});

describeOnPostgres("on Postgres", () => {
  test("rival first starts migrate once, and a newer store is refused", async () => {
    const env = await storeEnv("postgres");
    const config = settingsIn({ path: "unused" }, env);
    for (const { db } of await Promise.all([1, 2, 3].map(() => openRuntime(config, quiet)))) await db.destroy();
    await query(env.LINKDESK_DATABASE_URL, "insert into linkdesk.migrations values (999, 0)");
    await expect(openRuntime(config, quiet)).rejects.toThrow("newer Linkdesk");
  });
});
