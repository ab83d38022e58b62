import { setTimeout as sleep } from "node:timers/promises";
import pMap from "p-map";
import { expect, test } from "vitest";
import { run } from "@/test/command";
import { freshEmail } from "@/test/contract/client";
import { postAction } from "@/test/http-client";
import { figure, megabytes, openRig, report, reportAgainst, timed } from "./rig";

const { api, desk, options, signedIn } = await openRig();

test("50 staff make 1,000 links at once, and the server comes to rest", async () => {
  const cookies = await pMap(Array(50).keys(), (n) => signedIn("support", `staff${n}@example.com`), { concurrency: 2 });
  const emails = await pMap(Array(1000).keys(), async () => (await api.link("invite", freshEmail())).email, {
    concurrency: 8,
  });
  const results = [];
  async function work(cookie, n) {
    await (await fetch(desk.url, { headers: { cookie } })).text();
    for (const email of emails.slice(n * 20, n * 20 + 20)) {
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
  const ms = await timed(() => Promise.all(cookies.map(work)));
  const errors = results.filter(({ ok }) => !ok).length;
  await sleep(30_000);
  const rest = megabytes(desk.pid);

  const events = desk.printed.stdout
    .split("\n")
    .filter((line) => line.includes('"action":"link.recovery","outcome":"ok"'));
  expect(events.map((line) => JSON.parse(line).account_email).sort()).toEqual(emails.sort());
  expect([errors, (await run(["audit", "verify"], options)).code]).toEqual([0, 0]);
  report("50 staff at once, 1,000 links", `${figure(ms / 1000)} s, ${errors} errors, each on record once`);
  reportAgainst("Server memory 30 s later", `${figure(rest)} MB`, rest, { most: 200 });
});
