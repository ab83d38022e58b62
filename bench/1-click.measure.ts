import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { test } from "vitest";
import { button, field, fillForm } from "@/e2e/screen";
import { typesIn } from "@/lib/domain/link/types";
import { freshEmail, PASSWORD } from "@/test/contract/client";
import { customer, fillAccounts } from "./accounts";
import { figure, median, openRig, report, reportAgainst, timed } from "./rig";

const { gotrue, api, desk, pageFor } = await openRig();
const plainPage = await pageFor("admin");
const withReader = gotrue.real && (await openRig({ SUPABASE_READER_URL: await gotrue.reader() }));
const TYPES = ["recovery", "magiclink", "invite", "signup", "email_change_current", "email_change_new", "email_change"];
let used = 0;
const existing = async () => (gotrue.real ? customer(++used) : (await api.create()).email);

/** In the page: from the click until the frame that draws the link begins. */
function armStopwatch() {
  window.lap = new Promise((resolve) => {
    addEventListener(
      "click",
      ({ timeStamp }) => {
        const observer = new MutationObserver(() => {
          if (!document.querySelector("input[readonly]")) return;
          observer.disconnect();
          requestAnimationFrame(() => resolve(performance.now() - timeStamp));
        });
        observer.observe(document.body, { childList: true, subtree: true });
      },
      { once: true, capture: true },
    );
  });
}

/** Takes turns with the direct call, so that both meet the same machine. The first rounds only warm up. */
async function measure(type, { rounds, waitForCard = false, page = plainPage }) {
  const clicks = [];
  const bare = [];
  const address = () => (["invite", "signup"].includes(type) ? freshEmail() : existing());
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    const more = {
      ...(type === "signup" && { Password: PASSWORD }),
      ...(type.startsWith("email") && { "New email": freshEmail() }),
    };
    await fillForm(page, type, await address(), more);
    if (waitForCard) await page.getByRole("region", { name: "Account", exact: true }).waitFor();
    await page.evaluate(armStopwatch);
    await button(page, "Generate link").click();
    const click = await page.evaluate(() => window.lap);
    await sleep(250);
    await field(page, "Email").clear();
    await sleep(100);
    const email = await address();
    const fields = { password: PASSWORD, new_email: freshEmail() };
    const call = await timed(async () => {
      for (const each of typesIn(type)) await api.link(each, email, fields);
    });
    if (round < 0) continue;
    clicks.push(click);
    bare.push(call);
  }
  const ms = median(clicks);
  const ratio = median(clicks) / median(bare);
  return { ms, ratio, text: `${figure(ms)} ms, direct ${figure(median(bare))} ms: ${figure(ratio)} ×` };
}

async function measureWithReader() {
  const page = await withReader.pageFor("admin");
  await page.goto(withReader.desk.url);
  const results = {};
  for (const type of TYPES) results[type] = await measure(type, { rounds: 21, page });
  await page.close();
  return results;
}

test("from click to link", async () => {
  if (gotrue.real) await fillAccounts(10_000);
  const scripts = [];
  plainPage.on(
    "response",
    (response) => response.request().resourceType() === "script" && scripts.push(response.body()),
  );
  await plainPage.goto(desk.url);

  const small = await measure("recovery", { rounds: 61 });
  reportAgainst("Click to recovery link, pasted and sent at once", small.text, small.ratio, { most: 8 });
  const looked = await measure("recovery", { rounds: 31, waitForCard: true });
  reportAgainst("Click to recovery link, once the account shows", looked.text, looked.ratio, { most: 8 });
  const magic = await measure("magiclink", { rounds: 31 });
  reportAgainst("Click to magiclink", magic.text, magic.ratio, { most: 8 });
  const others = ["invite", "signup", "email_change_current", "email_change_new"];
  for (const type of others) report(`Click to ${type}`, (await measure(type, { rounds: 9 })).text);
  const kilobytes = (await Promise.all(scripts)).reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000;
  reportAgainst("Compressed JavaScript of the desk page", `${figure(kilobytes)} kB`, kilobytes, { most: 250 });

  if (!gotrue.real) return report("At 1,000,000 accounts", "needs a real GoTrue");
  const read = await measureWithReader();
  await fillAccounts(1_000_000);
  for (const [type, { ms, text }] of Object.entries(await measureWithReader())) {
    const ratio = ms / read[type].ms;
    const both = `${text}; ${figure(ratio)} × the ${figure(read[type].ms)} ms at 10,000`;
    reportAgainst(`With the connection, ${type} at 1,000,000`, both, ratio, { most: 1.5 });
  }
  const large = await measure("recovery", { rounds: 61 });
  reportAgainst(
    "Click to recovery link at 1,000,000 accounts",
    `${large.text}; ${figure(large.ms / small.ms)} × the time at 10,000`,
    large.ms / small.ms,
    { most: 1.2 },
  );
  for (const type of others)
    report(`Click to ${type} at 1,000,000 accounts`, (await measure(type, { rounds: 3 })).text);
});
