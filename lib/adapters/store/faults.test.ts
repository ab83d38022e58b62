import { sql } from "kysely";
import { expect, test } from "vitest";
import { verifyChain } from "@/lib/adapters/chain/verify";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";

const desk = await openDesk();
const pragma = (text) => sql.raw(`pragma ${text}`).execute(desk.db);

test.each([
  ["read-only", "query_only = on", "query_only = off"],
  ["full", "max_page_count = 1", "max_page_count = 1000000"],
])("a %s store gives no link without logging it, and Linkdesk recovers by itself", async (_, spoil, repair) => {
  await pragma(spoil);
  const results = [];
  while (results.at(-1)?.ok !== false && results.length < 200)
    results.push(await desk.make("invite", freshEmail(), { reason: "x".repeat(400) }));
  await pragma(repair);

  expect(results.at(-1).problem).toMatchObject({
    code: "store_failed",
    message: expect.stringContaining("check Linkdesk's disk"),
  });
  for (const { value } of results.slice(0, -1))
    expect((await desk.events(value.account.email)).at(-1).outcome).toBe("ok");
  for (const { body } of desk.gateway.linkCalls()) expect((await desk.events(body.email))[0].outcome).toBe("intent");
  expect(await desk.open((await desk.made("invite", freshEmail())).links[0])).toBe("session");
  expect((await verifyChain(desk.db, desk.dataKey)).ok).toBe(true);
});
