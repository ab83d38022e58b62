import { sql } from "kysely";
import { expect, onTestFinished, test } from "vitest";
import { verifyChain } from "@/lib/adapters/chain/verify";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { openAgain } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { storeEnv } from "@/test/postgres";
import { scratchFolder } from "@/test/used-secrets";
import { lastFoundIntact, latestBreak, watchAuditLog } from "./breaks";

const signIn = { by: TERMINAL, action: "staff.sign_in", outcome: "ok" };
const wipe = async (db, ...tables) => {
  for (const table of tables) await db.deleteFrom(table).execute();
};
const cutAfter = (db, seq) => db.deleteFrom("events").where("seq", ">", seq).execute();
async function cutAndCopy(db, seq) {
  await cutAfter(db, seq);
  const last = await db.selectFrom("events").select(["seq", "at", "chain"]).where("seq", "=", seq).executeTakeFirst();
  await db.updateTable("chain_head").set(last).execute();
}

describeEachEngine("on %s", (engine) => {
  /** A store of four events whose protection someone has dropped. `heads` are the sealed ones that it has had. */
  async function usedStore() {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const settings = { SUPABASE_AUTH_URL: "http://127.0.0.1:1", SUPABASE_SECRET_KEY: "sb_secret_unused" };
    const env = { ...settings, LINKDESK_DATA_DIR: folder.path, ...(await storeEnv(engine)) };
    async function restart() {
      const opened = await openAgain(env);
      onTestFinished(() => opened.db.destroy());
      return opened;
    }
    const desk = await restart();
    const heads = [];
    for (const name of ["a", "b", "c", "d"]) {
      heads.push(await desk.db.selectFrom("chain_head").selectAll().executeTakeFirst());
      await addStaff(desk.as(TERMINAL), { email: `${name}@example.com`, role: "admin" });
    }
    const triggers =
      engine === "sqlite" ? ["events_no_update", "events_no_delete"] : ["events_append_only on linkdesk.events"];
    for (const trigger of triggers) await sql.raw(`drop trigger ${trigger}`).execute(desk.db);
    return { ...desk, desk, heads, restart, verify: () => verifyChain(desk.db, desk.dataKey) };
  }

  test("a store that nobody touched has no break, after a restart too", async () => {
    const { desk, restart, verify } = await usedStore();
    await (await restart()).auditLog.add(signIn);
    await watchAuditLog(desk);
    expect([(await verify()).value.events, await latestBreak(desk)]).toEqual([5, undefined]);
  });

  test.each([
    ["the last events cut, and the head made to match", ({ db }) => cutAndCopy(db, 2)],
    ["the last events cut", ({ db }) => cutAfter(db, 2)],
    ["the head removed", ({ db }) => wipe(db, "chain_head")],
    ["every event and the head removed", ({ db }) => wipe(db, "events", "chain_head")],
    ["every table emptied", ({ db }) => wipe(db, "events", "chain_head", "settings", "setup_links", "staff")],
    [
      "every event removed, under the head of the empty store",
      async ({ db, heads }) => (await wipe(db, "events"), db.updateTable("chain_head").set(heads[0]).execute()),
    ],
    ["an earlier head put back", ({ db, heads }) => db.updateTable("chain_head").set(heads[2]).execute()],
  ])("with %s, Linkdesk keeps working, admins are told, and verify always fails", async (_, tamper) => {
    const store = await usedStore();
    await tamper(store);
    const { auditLog } = await store.restart();
    expect((await store.verify()).ok).toBe(false);
    for (let count = 0; count < 2; count++) await auditLog.add(signIn);
    expect((await store.verify()).problem.code).toBe("chain_broken");
    expect(await latestBreak(store)).toMatchObject({ recent: true });
    expect(
      await store.db.selectFrom("events").select("seq").where("action", "=", "record.break").execute(),
    ).toHaveLength(1);
  });

  test("a running Linkdesk notices a store that was put back to an earlier, sealed state", async () => {
    const { db, heads, auditLog, verify } = await usedStore();
    await cutAfter(db, 2);
    await db.updateTable("chain_head").set(heads[2]).execute();
    await auditLog.add(signIn);
    expect((await verify()).problem.message).toMatch(/^Event 3 was removed/);
  });

  test("cutting off the break makes another, and a break hides no later change", async () => {
    const { db, restart, verify } = await usedStore();
    for (let round = 0; round < 2; round++) {
      await cutAndCopy(db, 2);
      await (await restart()).auditLog.add(signIn);
    }
    await db.updateTable("events").set({ staff: "x" }).where("seq", "=", 4).execute();
    expect((await verify()).problem.message).toMatch(/^Event 3 records a break.*\nEvent 4 was changed/);
  });

  test("the log counts as intact from its first verification until a break is found", async () => {
    const { db, desk } = await usedStore();
    expect(await lastFoundIntact(desk)).toBeUndefined();
    const before = Date.now();
    await watchAuditLog(desk);
    expect(await lastFoundIntact(desk)).toBeGreaterThanOrEqual(before);
    await wipe(db, "chain_head");
    await watchAuditLog(desk);
    expect(await lastFoundIntact(desk)).toBeUndefined();
  });

  test("the daily walk tells admins of a change in the middle", async () => {
    const { db, desk } = await usedStore();
    await db.updateTable("events").set({ staff: "x" }).where("seq", "=", 2).execute();
    await watchAuditLog(desk);
    expect((await latestBreak(desk)).message).toContain("Event 2 was changed");
  });
});
