import { setTimeout as sleep } from "node:timers/promises";
import pMap from "p-map";
import { expect, test } from "vitest";
import { run } from "@/test/command";
import { freshEmail } from "@/test/contract/client";
import { postAction } from "@/test/http-client";
import { figure, median, megabytes, openRig, report, reportAgainst, timed } from "./rig";

const { api, desk, options, signedIn } = await openRig();

const ROUNDS = 3;
const REST_MS = 45_000;

test("50 staff make 1,000 links at once, and the server comes to rest", async () => {
  const cookies = await pMap(Array(50).keys(), (n) => signedIn("support", `staff${n}@example.com`), { concurrency: 2 });
  const emails = [];
  const results = [];
  const rests = [];
  const times = [];
  async function work(cookie, n) {
    await (await fetch(desk.url, { headers: { cookie } })).text();
    for (const email of emails.slice(-1000).slice(n * 20, n * 20 + 20)) {
      results.push(
        await postAction(
          desk.url,
          "makeLinkAction",
          { project: "default", type: "recovery", email, reason: "bench" },
          { cookie },
        ),
      );
    }
  }
  for (let round = 0; round < ROUNDS; round++) {
    const account = async () => (await api.link("invite", freshEmail())).email;
    emails.push(...(await pMap(Array(1000).keys(), account, { concurrency: 8 })));
    times.push(await timed(() => Promise.all(cookies.map(work))));
    await sleep(REST_MS);
    rests.push(megabytes(desk.pid));
  }
  const errors = results.filter(({ ok }) => !ok).length;

  const events = desk.printed.stdout
    .split("\n")
    .filter((line) => line.includes('"action":"link.recovery","outcome":"ok"'));
  expect(events.map((line) => JSON.parse(line).account_email).sort()).toEqual(emails.sort());
  expect([errors, (await run(["audit", "verify"], options)).code]).toEqual([0, 0]);
  report("50 staff at once, 1,000 links", `${figure(median(times) / 1000)} s, ${errors} errors, each logged once`);
  reportAgainst("Server memory at rest, after each round", `${rests.map(figure).join(", ")} MB`, Math.max(...rests), {
    most: 300,
  });
  const growth = rests.at(-1) / rests[0];
  reportAgainst("Its growth from the first round to the last", `${figure(growth)} ×`, growth, { most: 1.1 });
});
