import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import pMap from "p-map";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { button, field } from "@/e2e/screen";
import { figure, median, megabytes, openRig, report, reportAgainst, timed } from "./rig";

const plain = await openRig();
const { api, gotrue } = plain;
const connected = gotrue.real && (await openRig({ SUPABASE_READER_URL: await gotrue.reader() }));
const fresh = (count) => Array.from({ length: count }, () => `${crypto.randomUUID()}@example.com`);
const bare = (count) =>
  timed(() => pMap(fresh(count), (email) => api.link("invite", email, { data: { Team: "red" } }), { concurrency: 8 }));

/** The page counts who got in as soon as a run has finished. Meanwhile someone else lists the newest links. */
async function countWhoGotIn(page, desk) {
  const listLinks = () =>
    timed(() => page.request.get(`${desk.url}/api/links?project=default`, { failOnStatusCode: true }));
  const during = [];
  let counting = true;
  const count = timed(() => page.getByText("Show the people").waitFor({ timeout: 0 })).finally(
    () => (counting = false),
  );
  for (; counting; await sleep(200)) during.push(await listLinks());
  const idle = [];
  for (; idle.length < 21; await sleep(200)) idle.push(await listLinks());
  return `${figure((await count) / 1000)} s; Links takes ${figure(median(during))} ms meanwhile, and ${figure(median(idle))} ms after`;
}

async function invite({ desk, pageFor }, count) {
  const page = await pageFor("admin");
  await page.goto(`${desk.url}/bulk`);
  await field(page, "Reason").fill("bench");
  await page.evaluate(() => {
    window.longest = 0;
    new PerformanceObserver(
      (tasks) => (window.longest = Math.max(window.longest, ...tasks.getEntries().map(({ duration }) => duration))),
    ).observe({ type: "longtask" });
  });
  const buffer = Buffer.from(["Email,Team", ...fresh(count).map((email) => `${email},red`)].join("\n"));
  await field(page, "Recipients file").setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer });
  await page.getByText("rows ready").waitFor();
  await field(page, "Team").check();
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, megabytes(desk.pid))), 1000);
  const ms = await timed(async () => {
    await button(page, "Generate links").click();
    await page.waitForFunction(() => document.body.textContent.includes("Finished."), null, {
      polling: 100,
      timeout: 0,
    });
  });
  clearInterval(watch);
  const longest = await page.evaluate(() => window.longest);
  const counting = await countWhoGotIn(page, desk);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download results").click()]);
  const rows = Papa.parse(readFileSync(await download.path(), "utf8"), { header: true, skipEmptyLines: true }).data;
  expect(rows.filter(({ status }) => status === "made")).toHaveLength(count);
  for (let index = 0; index < count; index += count / 100)
    expect(await api.open({ action_link: rows[index].link })).toBe("session");
  await page.close();
  return {
    ms,
    counting,
    text: `${figure(ms / 1000)} s, server peak ${figure(peak)} MB, longest task in the page ${longest ? `${longest} ms` : "under 50 ms"}`,
  };
}

async function measure(name, rig, least) {
  // The first run only warms up.
  await invite(rig, 1000);
  report(`${name}, 1,000 rows`, (await invite(rig, 1000)).text);
  // Half before and half after, since the table grows.
  const before = await bare(5000);
  const large = await invite(rig, 10_000);
  const bareMs = before + (await bare(5000));
  report(`${name}, 10,000 rows; 100 sampled links work`, large.text);
  report(`${name}, counting who of 10,000 got in`, large.counting);
  reportAgainst(
    `${name}, 8 at a time`,
    `${figure(1e7 / large.ms)} a second, direct ${figure(1e7 / bareMs)}: ${figure(bareMs / large.ms)} ×`,
    bareMs / large.ms,
    { least },
  );
}

test("bulk invites", async () => {
  await measure("Bulk", plain, 0.5);
  if (connected) await measure("Bulk with the database connection", connected, 0.7);
  else report("Bulk with the database connection", "needs a real GoTrue");
});
