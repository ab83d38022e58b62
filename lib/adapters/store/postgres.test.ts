import { sql } from "kysely";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { makeAuthority } from "@/test/authority";
import { projectEnv } from "@/test/command";
import { openAgain } from "@/test/desk";
import { describeOnPostgres } from "@/test/engine-suites";
import { query, storeEnv } from "@/test/postgres";
import { fatal, startRelay } from "@/test/postgres-relay";
import { scratchFolder } from "@/test/used-secrets";
import { postgresAdvice } from "./advice";
import { crossesNetworkInPlainText, openPostgres } from "./postgres";

test.each([
  ["db.example.com/desk", true],
  ["db.example.com/desk?sslmode=disable", true],
  ["127.example.com/desk", true],
  ["localhost/desk?host=db.example.com", true],
  ["db.example.com/desk?sslmode=require", false],
  ["db.example.com/desk?ssl=true", false],
  ["127.0.0.1/desk", false],
  ["[::1]/desk", false],
  ["%2Fvar%2Frun%2Fpostgresql/desk", false],
])("%s crosses a network in plain text: %s", (rest, plain) => {
  expect(crossesNetworkInPlainText(`postgres://desk@${rest}`)).toBe(plain);
});

test.each([
  ["ENETUNREACH", "connect ENETUNREACH 2001:db8::1:5432 - Local (:::0)", /only an IPv6 address.*pooler/],
  ["ENOTFOUND", "getaddrinfo ENOTFOUND db.example.com", /unknown, or has only an IPv6/],
  ["ENETUNREACH", "connect ENETUNREACH 192.0.2.1:5432 - Local (0.0.0.0:0)", /firewall/],
])("a host out of reach (%s, %s) is explained", (code, message, advice) => {
  expect(postgresAdvice(Object.assign(new Error(message), { code }))).toMatch(advice);
});

describeOnPostgres("on Postgres", () => {
  const folder = scratchFolder();
  let env, direct, ca, tls;
  async function open(url) {
    const settings = { ...projectEnv("http://127.0.0.1:9", "sb_secret_abc"), ...env, LINKDESK_DATABASE_URL: url };
    await (await openAgain(settings)).db.destroy();
  }
  async function relayed(options) {
    const relay = await startRelay(direct, options);
    onTestFinished(relay.close);
    return relay;
  }
  async function impatient() {
    const relay = await relayed();
    const db = openPostgres(relay.url, { queryMs: 1500, idleTransactionMs: 1000 });
    onTestFinished(() => db.destroy());
    return { relay, db };
  }
  beforeAll(async () => {
    env = await storeEnv("postgres");
    direct = env.LINKDESK_DATABASE_URL;
    await open(direct);
    ca = await makeAuthority(folder.path);
    tls = { right: await ca.issue(), other: await ca.issue({ altNames: [{ type: 2, value: "db.example.com" }] }) };
  });
  afterAll(() => folder.remove());

  test("a pool that fell silent costs one timeout", async () => {
    const { relay, db } = await impatient();
    const several = () => Promise.all([1, 2, 3, 4].map(() => sql`select pg_sleep(0.02)`.execute(db)));
    await several();
    relay.fallSilent();
    await expect(sql`select 1`.execute(db)).rejects.toThrow("no answer");
    expect(await several()).toHaveLength(4);
  });

  test("silence in a transaction costs one timeout, and the chain's head is free again", async () => {
    const { relay, db } = await impatient();
    const lock = (trx) => trx.selectFrom("chain_head").select("id").forUpdate().execute();
    let since;
    const lost = db.transaction().execute(async (trx) => {
      await lock(trx);
      relay.fallSilent();
      since = Date.now();
      await lock(trx);
    });
    await expect(lost).rejects.toThrow("no answer");
    expect(Date.now() - since).toBeLessThan(3000);
    expect(await db.transaction().execute(lock)).toEqual([{ id: 1 }]);
    // A pooler hands the session to others after each transaction.
    const { rows } = await sql`show idle_in_transaction_session_timeout`.execute(db);
    expect(rows).toEqual([{ idle_in_transaction_session_timeout: "0" }]);
  });

  test("one slow query does not fail a healthy one beside it", async () => {
    const { db } = await impatient();
    const slow = expect(sql`select pg_sleep(3)`.execute(db)).rejects.toThrow("no answer");
    await new Promise((resolve) => setTimeout(resolve, 1100));
    expect((await sql`select 1 as one from pg_sleep(0.6)`.execute(db)).rows).toEqual([{ one: 1 }]);
    await slow;
  });

  test("a private authority needs sslrootcert, which works", async () => {
    const { url } = await relayed({ tls: tls.right });
    await expect(open(`${url}?sslmode=require`)).rejects.toThrow(/does not trust.*sslrootcert=/);
    await expect(open(`${url}?sslmode=require&sslrootcert=${ca.file}.missing`)).rejects.toThrow(
      /sslrootcert.*cannot be read/,
    );
    await open(`${url}?sslmode=require&sslrootcert=${ca.file}`);
  });

  test("a certificate for another name and a server without TLS are each explained", async () => {
    const { url } = await relayed({ tls: tls.other });
    await expect(open(`${url}?sslmode=require&sslrootcert=${ca.file}`)).rejects.toThrow("another host name");
    await expect(open(`${(await relayed({ answer: "N" })).url}?sslmode=require`)).rejects.toThrow("offers no TLS");
  });

  test("an unknown database, an unknown user and missing rights are each explained", async () => {
    const user = `guest_${process.pid}_${Date.now()}`;
    const as = Object.assign(new URL(direct), { username: user }).href;
    await expect(open(`${direct}_not`)).rejects.toThrow(/database .* does not exist/);
    await expect(open(as)).rejects.toThrow(/user name/);
    await query(direct, `create role ${user} login`);
    await expect(open(as)).rejects.toThrow("does not have enough privileges");
  });

  test.each([
    ["28P01", 'password authentication failed for user "desk"', /user name or password.*%25/],
    ["08P01", "SASL authentication failed", /user name or password/],
    ["28000", 'no pg_hba.conf entry for host "192.0.2.1", user "desk", database "desk", no encryption', /sslmode/],
    ["XX000", "Tenant or user not found", /PROJECT_REF/],
  ])("the refusal %s (%s) names what to change", async (code, message, advice) => {
    await expect(open((await relayed({ answer: fatal(code, message) })).url)).rejects.toThrow(advice);
  });
});

// pg warns once in a process, so this listens from the start.
const warn = vi.spyOn(process, "emitWarning");
afterAll(() => expect(warn.mock.calls.join()).not.toMatch(/SSL modes/));
