import { sql } from "kysely";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { readConfig } from "@/lib/adapters/config/config";
import { openRuntime } from "@/lib/entry/process/open";
import { exportHistory } from "@/lib/use-cases/audit-log/export";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { verifyChain } from "./verify";

const event = (more) => ({ by: actor("support"), action: "link.recovery", outcome: "ok", project: "default", ...more });

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const { db, auditLog, dataKey } = desk;
  const unprotect =
    engine === "sqlite"
      ? ["drop trigger events_no_update", "drop trigger events_no_delete"]
      : ["drop trigger events_append_only on linkdesk.events"];
  const seqs = async (filters, projects = null) =>
    (await queryEvents(desk, filters, projects, 100)).map(({ seq }) => seq);

  await auditLog.add(event({ accountEmail: "ada@example.com", reason: "odd text: \0 \ud800 😀 \r\n" }));
  await auditLog.add(event({ outcome: "intent", accountEmail: "ada@example.com" }));
  await auditLog.add(event({ outcome: "intent", action: "link.invite", by: actor("admin") }));
  await auditLog.add(
    event({ outcome: "failed", action: "link.invite", by: actor("admin"), intent: 3, project: "staging" }),
  );
  await auditLog.add(event({ reason: "=1+1\n@x", accountEmail: "-2@example.com" }));

  test("each event is printed as a line of JSON with its chain value", async () => {
    const stored = await db.selectFrom("events").selectAll().orderBy("seq").limit(5).execute();
    expect(desk.logged.slice(0, 5).map((line) => JSON.parse(line))).toMatchObject(stored);
    expect(await verifyChain(db, dataKey)).toEqual({ ok: true, value: { events: 5, chain: stored[4].chain } });
  });

  test("the store refuses to change or remove an event", async () => {
    await expect(db.updateTable("events").set({ reason: "x" }).execute()).rejects.toThrow("append-only");
    await expect(db.deleteFrom("events").execute()).rejects.toThrow("append-only");
  });

  test.each([
    ["Event 4 was changed", (trx) => trx.updateTable("events").set({ staff: "x" }).where("seq", "=", 4).execute()],
    ["Event 2 was removed", (trx) => trx.deleteFrom("events").where("seq", "=", 2).execute()],
    ["Event 4 was removed", (trx) => trx.deleteFrom("events").where("seq", ">", 3).execute()],
    ["Event 2 was hidden", (trx) => trx.deleteFrom("open_intents").execute()],
    [
      "Event 2 was changed, or is out of order",
      async (trx) => {
        for (const [from, to] of [
          [2, 99],
          [3, 2],
          [99, 3],
        ])
          await trx.updateTable("events").set({ seq: to }).where("seq", "=", from).execute();
      },
    ],
    [
      "Event 5 may have been removed",
      async (trx) => {
        await trx.deleteFrom("events").where("seq", "=", 5).execute();
        await trx
          .updateTable("chain_head")
          .set(await trx.selectFrom("events").select(["seq", "at", "chain"]).where("seq", "=", 4).executeTakeFirst())
          .execute();
      },
    ],
  ])("verify says: %s", async (finding, tamper) => {
    const trx = await db.startTransaction().execute();
    for (const statement of unprotect) await sql.raw(statement).execute(trx);
    await tamper(trx);
    const result = await verifyChain(trx, dataKey);
    await trx.rollback().execute();
    expect(result.problem.message).toContain(finding);
  });

  test("History shows an intent without an outcome as unknown, and filters and pages", async () => {
    const today = new Date((await db.selectFrom("events").select("at").executeTakeFirst()).at)
      .toISOString()
      .slice(0, 10);
    expect(await seqs({})).toEqual([5, 4, 2, 1]);
    expect(await seqs({ outcome: "unknown" })).toEqual([2]);
    expect(await seqs({ account: "ada@example.com", type: "recovery" })).toEqual([2, 1]);
    expect(await seqs({ staff: "admin@staff.example.com", type: "invite", outcome: "failed" })).toEqual([4]);
    expect(await seqs({ before: 4, from: today })).toEqual([2, 1]);
    expect([await seqs({ to: "2020-01-01" }), await seqs({ from: "2999-01-01" })]).toEqual([[], []]);
    expect(await seqs({}, ["staging"])).toEqual([4]);
  });

  test("an export is logged, holds every batch, and has no formula", async () => {
    await Promise.all(Array.from({ length: 1200 }, () => auditLog.add(event({}))));
    const { data } = Papa.parse(await (await exportHistory(desk.as(actor("auditor")), {})).value.text(), {
      header: true,
      skipEmptyLines: true,
    });
    expect(Object.keys(data[0]).join()).toBe(
      "seq,time,staff,ip,project,action,type,outcome,account_id,account_email,reason,detail",
    );
    expect(data).toHaveLength(1205);
    expect(data[0]).toMatchObject({ action: "history.export", staff: "auditor@staff.example.com" });
    expect(data.find(({ seq }) => seq === "5")).toMatchObject({
      reason: "'=1+1\n@x",
      account_email: "'-2@example.com",
      type: "recovery",
    });
  });

  test("two processes write one chain", async () => {
    const other = await openRuntime(readConfig(desk.settings), { write: () => undefined });
    const before = (await verifyChain(db, dataKey)).value.events;
    for (let round = 0; round < 20; round++)
      await Promise.all([auditLog.add(event({})), other.auditLog.add(event({}))]);
    await other.db.destroy();
    expect((await verifyChain(db, dataKey)).value.events).toBe(before + 40);
  });

  test("another data key stops the start", async () => {
    await expect(openRuntime(readConfig({ ...desk.settings, LINKDESK_DATA_KEY: "k".repeat(32) }))).rejects.toThrow(
      /^LINKDESK_DATA_KEY is not the key/,
    );
  });
});
