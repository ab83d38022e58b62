import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { readConfig } from "@/lib/adapters/config/config";
import { openRuntime } from "@/lib/entry/process/open";
import { launch } from "@/test/command";
import { HAS_POSTGRES, query, storeEnv } from "@/test/postgres";
import { figure, median, megabytes, openRig, report, reportAgainst, timed } from "./rig";

const TYPES = ["recovery", "magiclink", "invite"];
/** Common, rare and empty ones: a mix that matches nothing is what makes a store scan. */
const FILTERS = [
  "",
  "staff=staff3@example.com",
  "account=customer7@example.com",
  "type=invite",
  "outcome=failed",
  "outcome=unknown",
  "from=2020-01-01&to=2999-01-01",
  "to=2020-01-01",
  "staff=staff3@example.com&type=magiclink",
  "staff=staff3@example.com&type=recovery&outcome=withheld",
  "account=customer7@example.com&staff=staff7@example.com&type=magiclink&outcome=ok",
];

const SEARCHES = ["history", "links"].flatMap((page) =>
  ["4823", "ticket+%234823", "customer4823%40example.com", "99999999"].map(
    (q) => `/${page === "links" ? "api/links?project=default&" : "history?"}q=${q}`,
  ),
);

async function peakWhile(pid, work) {
  let peak = 0;
  const look = () => {
    try {
      peak = Math.max(peak, megabytes(pid));
    } catch {
      // The process has just ended.
    }
  };
  const watch = setInterval(look, 100);
  const ms = await timed(work).finally(() => clearInterval(watch));
  look();
  return { peak, text: `${figure(ms / 1000)} s, peak ${figure(peak)} MB` };
}

/** Waits until the command has exited, because it writes to the test's folder then. */
async function measureCommand(args, { folder, env }, heapMegabytes) {
  const command = launch(args, { folder, env: { ...env, NODE_OPTIONS: `--max-old-space-size=${heapMegabytes}` } });
  const { text } = await peakWhile(command.pid, () => command.ended);
  expect(await command.ended).toMatchObject({ code: 0, stdout: expect.stringContaining("intact") });
  return text;
}

/** Writes links through the real audit log. One in 2,000 has no outcome. */
async function fill({ folder, env }, events) {
  const { auditLog, db } = await openRuntime(readConfig({ ...env, LINKDESK_DATA_DIR: `${folder}/.linkdesk` }), {
    write: () => undefined,
  });
  for (let start = 0; start < events / 2; start += 1000) {
    await auditLog.write(async (trx, append) => {
      const links = [];
      for (let n = start; n < start + 1000; n++) {
        const event = {
          by: { email: `staff${n % 30}@example.com`, ip: "192.0.2.1" },
          action: `link.${TYPES[n % 3]}`,
          project: "default",
          accountEmail: `customer${n}@example.com`,
          reason: `ticket ${n}`,
        };
        const intent = append({ ...event, outcome: "intent" });
        const outcome = n % 2000 === 0 ? "refused" : n % 50 === 1 ? "failed" : n % 50 === 2 ? "unknown" : "ok";
        const id = append({ ...event, outcome, intent: outcome === "refused" ? undefined : intent });
        if (outcome === "ok")
          links.push({
            id,
            project: "default",
            type: TYPES[n % 3],
            account_id: crypto.randomUUID(),
            email: event.accountEmail,
            staff: event.by.email,
            stamp: 0,
            created_at: 0,
            created_account: 0,
          });
      }
      await trx.insertInto("links").values(links).execute();
    });
    // The running desk writes its index meanwhile.
    await sleep(20);
  }
  await db.destroy();
}

describe.each(HAS_POSTGRES ? ["sqlite", "postgres"] : ["sqlite"])("on %s", async (engine) => {
  const sizes = [10_000, 1_000_000];
  const rigs = [await openRig(await storeEnv(engine)), await openRig(await storeEnv(engine))];

  test("history", async () => {
    const cookies = await Promise.all(rigs.map(({ signedIn }) => signedIn("admin")));
    const get = (index, path) => fetch(rigs[index].desk.url + path, { headers: { cookie: cookies[index] } });

    for (const [index, { options }] of rigs.entries()) {
      await fill(options, sizes[index]);
      await get(index, "/api/history/overview");
      if (options.env.LINKDESK_DATABASE_URL) await query(options.env.LINKDESK_DATABASE_URL, "vacuum analyze");
    }

    const pages = [];
    for (const path of [...FILTERS.map((filter) => `/history?${filter}`), ...SEARCHES]) {
      const times = [[], []];
      for (let round = 0; round < 82; round++)
        times[round % 2].push(await timed(async () => (await get(round % 2, path)).text()));
      const [small, large] = times.map(median);
      pages.push({
        ratio: large / small,
        text: `${figure(large)} ms, ${figure(small)} ms at 10,000: ${figure(large / small)} × ${path}`,
      });
    }
    const [worst, worstSearch] = [pages.slice(1, FILTERS.length), pages.slice(FILTERS.length)].map(
      (some) => some.toSorted((one, other) => other.ratio - one.ratio)[0],
    );
    reportAgainst(`History's first page at 1,000,000 events, ${engine}`, pages[0].text, pages[0].ratio, { most: 1.5 });
    reportAgainst(`The worst of ${FILTERS.length - 1} filters, ${engine}`, worst.text, worst.ratio, { most: 1.5 });
    reportAgainst(`The worst of ${SEARCHES.length} searches, ${engine}`, worstSearch.text, worstSearch.ratio, {
      most: 1.5,
    });

    const peaks = [];
    for (const [index, { desk }] of rigs.entries()) {
      const download = async () => (await get(index, "/api/history/export")).body.pipeTo(new WritableStream());
      const { peak, text } = await peakWhile(desk.pid, download);
      reportAgainst(`Export of ${sizes[index].toLocaleString("en")} events, ${engine}`, text, peak, { most: 300 });
      peaks.push(peak);
    }
    // The margin allows for where each server happens to be in its cycle of garbage collection.
    const growth = peaks[1] / peaks[0];
    reportAgainst(`Export's peak at 100 × the events, ${engine}`, `${figure(growth)} ×`, growth, { most: 1.25 });

    for (const [index, { desk, options }] of rigs.entries()) {
      const size = sizes[index].toLocaleString("en");
      const verify = await measureCommand(["audit", "verify"], options, 32);
      report(`Verify of ${size} events in a 32 MB heap, ${engine}`, verify);
      if (engine !== "sqlite" || !HAS_POSTGRES) continue;
      await desk.stop();
      const target = (await storeEnv("postgres")).LINKDESK_DATABASE_URL;
      const copy = await measureCommand(["store", "copy", target], options, 48);
      report(`Store copy of ${size} events in a 48 MB heap`, copy);
    }
  });
});
