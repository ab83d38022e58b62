import { afterEach, expect, test, vi } from "vitest";
import { DAY } from "@/lib/domain/text/time";
import { actor, openAgain, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { indexEvents } from "./index-events";
import { viewOverview } from "./overview";
import { queryEvents } from "./query";

afterEach(() => vi.useRealTimers());
const link = (more) => ({ by: actor("support"), action: "link.recovery", outcome: "ok", project: "shop", ...more });

describeEachEngine("search on %s", async (engine) => {
  const desk = await openDesk({ engine });
  await desk.auditLog.write((_, append) => {
    for (let n = 0; n < 1200; n++) append(link({ reason: `ticket ${n}`, project: n === 3 ? "blog" : "shop" }));
  });
  const reasons = async (filters, projects = null, limit = 3) =>
    (await queryEvents(desk, filters, projects, limit)).map(({ reason }) => reason);

  test("it pages from the newest, and keeps to filters and projects", async () => {
    expect(await reasons({ q: "Ticket #7" })).toEqual(["ticket 7"]);
    expect(await reasons({ q: "ticket" })).toEqual(["ticket 1199", "ticket 1198", "ticket 1197"]);
    const [{ seq }] = await queryEvents(desk, { q: "2" }, null, 1);
    expect(await reasons({ q: "ticket", before: seq })).toEqual(["ticket 1", "ticket 0"]);
    expect(await reasons({ q: "ticket" }, ["blog"])).toEqual(["ticket 3"]);
    expect(await reasons({ q: "3" }, ["shop"])).toEqual([]);
    expect(await reasons({ q: "7", type: "invite" })).toEqual([]);
  });

  test("an intent is found as unknown, and once as its outcome when that comes", async () => {
    const outcomes = async () => (await queryEvents(desk, { q: "halfway" }, null, 9)).map(({ outcome }) => outcome);
    const intent = await desk.auditLog.add(link({ reason: "halfway", outcome: "intent" }));
    expect(await outcomes()).toEqual(["unknown"]);
    await desk.auditLog.add(link({ reason: "halfway", intent }));
    expect(await outcomes()).toEqual(["ok"]);
  });

  test("an index that no longer fits the audit log is built again, by two instances at once", async () => {
    const other = await openAgain(desk.settings);
    const before = await viewOverview(desk.as(actor("admin")));
    await desk.db.deleteFrom("event_terms").execute();
    await desk.db.updateTable("index_head").set({ chain: "of a record that was cut short" }).execute();
    // In one process, two SQLite connections would wait for each other.
    await Promise.all([indexEvents(desk), indexEvents(engine === "sqlite" ? desk : other)]);
    await other.db.destroy();
    expect(await reasons({ q: "7" })).toEqual(["ticket 7"]);
    expect(await viewOverview(desk.as(actor("admin")))).toEqual(before);
  });
});

describeEachEngine("the overview on %s", async (engine) => {
  const desk = await openDesk({ engine });

  test("it counts links and stops of 30 days, in the auditor's projects", async () => {
    const start = Date.parse("2099-01-01T23:59:00Z");
    const onDay = (day, ...events) => {
      vi.useFakeTimers({ toFake: ["Date"], now: start + day * DAY });
      return desk.auditLog.write((_, append) => events.forEach((event) => append(link(event))));
    };
    const stop = (cause, outcome = "refused") => ({ outcome, detail: { cause } });
    await onDay(0, {}, stop("deleted"));
    await onDay(1, {}, stop("banned"), { by: actor("admin") });
    await onDay(30, {}, stop("banned", "withheld"), stop("no_account"), stop("gotrue_down", "failed"));
    await onDay(30, { project: "blog" }, { action: "link.send" }, { outcome: "intent" });

    const { days, makers, stops } = (await viewOverview(desk.as(actor("auditor", { projects: ["shop"] })))).value;
    expect([days.length, days[0], days.at(-1)]).toEqual([
      30,
      { date: "2099-01-02", links: 2, stops: 1 },
      { date: "2099-01-31", links: 1, stops: 2 },
    ]);
    expect([makers, stops].map((list) => list.map(({ name, total }) => `${name} ${total}`))).toEqual([
      ["support@staff.example.com 2", "admin@staff.example.com 1"],
      ["banned 2", "no_account 1"],
    ]);
  });
});
