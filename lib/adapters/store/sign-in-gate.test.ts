import { sql } from "kysely";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { readerAdvice } from "@/lib/adapters/reader/advice";
import { openReader } from "@/lib/adapters/reader/postgres-reader";
import { checkReader } from "@/lib/use-cases/checks/check-reader";
import { allProjects } from "@/lib/use-cases/projects/project";
import { openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { startPooler } from "@/test/pooler";
import { postgresAdvice } from "./advice";
import { openPostgres } from "./postgres";

afterEach(() => vi.useRealTimers());
const wait = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
const many = (count, work) => Promise.all(Array.from({ length: count }, work));
const SIGNED_IN = /functions are missing/;

async function newPooler() {
  const pooler = await startPooler();
  onTestFinished(pooler.close);
  return pooler;
}
const adviceOf = (reader) => reader.call("about", []).catch(readerAdvice);

describeEachEngine("a wrong password in SUPABASE_READER_URL, with the store on %s", async (engine) => {
  const desk = await openDesk({ engine });
  afterEach(() => desk.db.deleteFrom("settings").where("name", "like", "refusals:%").execute());

  /** A new process on the same store, such as another instance or `doctor`. */
  async function start(url, more = {}) {
    const instance = await openAgain({ ...desk.settings, SUPABASE_READER_URL: url, ...more });
    onTestFinished(() => instance.db.destroy());
    return instance;
  }
  async function check(instance) {
    const projects = await allProjects(instance);
    return (await Promise.all(projects.map((project) => checkReader(instance, project)))).flat()[0].text;
  }
  /** What the job that watches links does. It does not wait for the attempt, so this waits for its lock. */
  async function idle(instance) {
    await instance.connections[0].directory.indexed();
    await new Promise(setImmediate);
    await instance.locks.settled();
  }

  test("an idle Linkdesk fails once in the first 150 seconds, and less often later", async () => {
    const pooler = await newPooler();
    const instance = await start(pooler.url("mistyped"));
    for (let second = 0; second <= 150; second += 10, wait(10)) await idle(instance);
    expect(pooler.attempts).toBe(1);
    for (let minute = 3; minute < 30; minute++, wait(60)) await idle(instance);
    expect(pooler.attempts).toBeGreaterThan(2);
    expect(pooler.attempts).toBeLessThan(7);
  });

  test("instances that run the checks all the time fail twice in 150 seconds, and each check names the cause", async () => {
    const pooler = await newPooler();
    const instances = [await start(pooler.url("mistyped"))];
    // SQLite serves only one instance.
    instances.push(engine === "postgres" ? await start(pooler.url("mistyped")) : instances[0]);
    for (let second = 0; second <= 150; second += 25, wait(25))
      for (const text of await Promise.all(instances.map(check)))
        expect(text).toMatch(/rejects the user name or password.*again in [12] minute/);
    expect(pooler.attempts).toBe(2);
  });

  test("doctor and a restart wait too, and the store holds no password", async () => {
    const pooler = await newPooler();
    for (let run = 0; run < 3; run++) expect(await check(await start(pooler.url("mistyped")))).toMatch(/password/);
    expect(pooler.attempts).toBe(1);
    expect(JSON.stringify(await desk.db.selectFrom("settings").selectAll().execute())).not.toContain("mistyped");
  });

  test("projects that share one user fail at most three times together, whichever passwords they have", async () => {
    const pooler = await newPooler();
    const names = ["A", "B", "C", "D", "E", "F"];
    const settings = names.flatMap((name) => [
      [`${name}_SUPABASE_AUTH_URL`, `${desk.gateway.url}/${name}`],
      [`${name}_SUPABASE_SERVICE_ROLE_KEY`, desk.gotrue.key],
      [`${name}_SUPABASE_READER_URL`, pooler.url(`mistyped-${name}`)],
    ]);
    const instance = await start(undefined, {
      ...Object.fromEntries(settings),
      LINKDESK_PROJECTS: names.join().toLowerCase(),
      SUPABASE_AUTH_URL: undefined,
      SUPABASE_SERVICE_ROLE_KEY: undefined,
    });
    await check(instance);
    expect(pooler.attempts).toBe(3);
  });

  test("a corrected URL is tried at once", async () => {
    const pooler = await newPooler();
    await check(await start(pooler.url("mistyped")));
    expect(await check(await start(pooler.url()))).toMatch(SIGNED_IN);
  });

  test("once doctor has signed in, a running instance stops waiting", async () => {
    const pooler = await newPooler();
    const running = await start(pooler.url("set-later"));
    await check(running);
    pooler.password = "set-later";
    wait(91);
    expect(await check(await start(pooler.url()))).toMatch(SIGNED_IN);
    const before = pooler.attempts;
    await idle(running);
    expect([pooler.attempts - before, pooler.failures]).toEqual([1, 1]);
  });

  test("an outage is tried again less and less often, but at least once a minute", async () => {
    const pooler = await newPooler();
    pooler.refusal = ["57P03", "the database system is starting up"];
    const instance = await start(pooler.url());
    for (let second = 0; second <= 150; second += 10, wait(10)) await idle(instance);
    expect(pooler.attempts).toBeLessThan(8);
    pooler.refusal = undefined;
    wait(60);
    await idle(instance);
    expect(pooler.attempts - pooler.failures).toBe(1);
  });
});

test("a password that changes under load costs one failed sign-in, not one for each place in the pool", async () => {
  const pooler = await newPooler();
  const reader = openReader(pooler.url());
  expect(await adviceOf(reader)).toMatch(SIGNED_IN);
  pooler.password = "changed";
  for (let burst = 0; burst < 5; burst++) await many(20, () => adviceOf(reader));
  expect(pooler.failures).toBe(1);
});

test("a process waits even if the store cannot keep the refusal", async () => {
  const pooler = await newPooler();
  const readOnly = { alone: (work) => work(), read: async () => undefined, write: () => Promise.reject(new Error()) };
  const reader = openReader(pooler.url("mistyped"), readOnly);
  await adviceOf(reader);
  await adviceOf(reader);
  expect(pooler.attempts).toBe(1);
});

test("the store's own connection waits after a refused password too", async () => {
  const pooler = await newPooler();
  const db = openPostgres(pooler.url("mistyped"));
  onTestFinished(() => db.destroy());
  for (let second = 0; second <= 150; second += 2, wait(2))
    for (const advice of await many(10, () => sql`select 1`.execute(db).catch(postgresAdvice)))
      expect(advice).toMatch(/refuses the user name or password in LINKDESK_DATABASE_URL/);
  expect(pooler.attempts).toBe(3);
});

// The messages are those of lib/supavisor/errors in supabase/supavisor. Those without a code are from older versions.
test.each([
  ["(EADDRNOTALLOWED) address not in tenant allow_list: {192, 0, 2, 1}", /Network Restrictions/, "waits"],
  ["(ESSLREQUIRED) SSL connection is required for user: linkdesk_reader", /sslmode=verify-full/, "waits"],
  ["(EAUTHQUERY) user not found in the database", /no such role/, "waits"],
  ["(EAUTHQUERY) unsupported or invalid secret format", /no password/, "waits"],
  ["(EAUTHQUERY) MD5 secrets are not supported for auth_query, use require_user instead", /scram-sha-256/, "waits"],
  ["(EAUTHQUERY) authentication query failed: connection to database not available", /could not look up/, "waits"],
  ["(EAUTHQUERY) auth_query secret check timed out", /could not look up/, "waits"],
  ["(ENOTFOUND) tenant/user linkdesk_reader.abcdef not found", /ROLE\.PROJECT_REF/, "waits"],
  ["(ENOIDENTIFIER) no tenant identifier provided (external_id or sni_hostname required)", /PROJECT_REF/, "waits"],
  ["Tenant or user not found", /PROJECT_REF/, "waits"],
  ["(EBANNED) tenant is banned: abuse", /banned/, "waits"],
  ["(EAUTHPROTOCOL) protocol violation during authentication", /was interrupted/, "waits"],
  [
    "(ECIRCUITBREAKER) too many authentication failures, new connections are temporarily blocked",
    /blocked this machine's IP address.*every other program/,
    "waits",
  ],
  [
    "(ECIRCUITBREAKER) failed to retrieve database credentials after multiple attempts, new connections are temporarily blocked",
    /project is running/,
    "waits",
  ],
  [
    "(ECIRCUITBREAKER) too many failed attempts to connect to the database, new connections are temporarily blocked",
    /project is running/,
    "tries again",
  ],
  ["(EMAXCONN) max client connections reached, limit: 200", /limit on client connections/, "tries again"],
  [
    "(EMAXCONNSESSION) max clients reached in session mode - max clients are limited to pool_size: 15",
    /transaction pooler on port 6543/,
    "tries again",
  ],
  [
    "(ECHECKOUTTIMEOUT) unable to check out connection from the pool after 60000ms in Transaction mode",
    /pool size/,
    "tries again",
  ],
  ["(EMAXPOOLSREACHED) max pools count reached", /limit on pools/, "tries again"],
  ["(EDBHANDLEREXITED) DbHandler exited. Check logs for more information", /pooler log/, "tries again"],
])("the pooler's refusal %s gets its own advice", async (message, advice, next) => {
  const pooler = await newPooler();
  pooler.refusal = ["XX000", message];
  const reader = openReader(pooler.url());
  expect([await adviceOf(reader), await adviceOf(reader)]).toEqual(Array(2).fill(expect.stringMatching(advice)));
  expect(pooler.attempts).toBe(next === "waits" ? 1 : 2);
  expect(postgresAdvice(Object.assign(new Error(message), { code: "XX000" }))).toMatch(advice);
});
