import { afterAll, afterEach, beforeEach, expect, test, vi } from "vitest";
import { Webhook } from "@/lib/adapters/webhook/webhook";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { runChecks } from "@/lib/use-cases/checks/checks";
import { actor, openDesk } from "@/test/desk";
import { startWebhook } from "@/test/webhook";
import { beginWebhook, checkWebhook, tellWebhook } from "./tell-webhook";

const hook = await startWebhook();
afterAll(hook.close);
const desk = await openDesk({ env: hook.env });
beforeEach(async () => {
  Object.assign(hook, { posts: [], calls: 0, refuse: undefined });
  await desk.db.deleteFrom("settings").where("name", "=", "webhook").execute();
  await beginWebhook(desk);
});
afterEach(() => vi.useRealTimers());

const alertAbout = (token) =>
  desk.auditLog.add({ by: TERMINAL, action: "token.add", outcome: "ok", detail: { token } });
const tokensTold = () => hook.texts().map((text) => /the token (\S+)/.exec(text)?.[1]);
async function tellAfter(seconds) {
  vi.setSystemTime(Date.now() + seconds * 1000);
  await tellWebhook(desk);
}

const NOON = "Thu, 01 Jan 2026 12:00:00 GMT";

test.each([
  [429, { "retry-after": "600" }, 600],
  [503, { "retry-after": "600" }, 600],
  [429, { "retry-after": "Thu, 01 Jan 2026 12:10:00 GMT", date: NOON }, 600],
  [429, { "retry-after": "Thu Jan  1 12:10:00 2026", date: NOON }, 600],
  [429, { "retry-after": "99999999999" }, 3600],
  [429, { "retry-after": "soon" }, 2],
  [429, { "retry-after": "-5" }, 2],
])("after %i with %o, the next post comes %i seconds later", async (status, headers, seconds) => {
  await alertAbout("first");
  hook.refuse = () => ({ status, headers });
  await tellAfter(0);
  hook.refuse = undefined;
  await tellAfter(seconds - 1);
  expect(hook.calls).toBe(1);
  await tellAfter(1);
  expect(tokensTold()).toEqual(["first"]);
});

test.each([
  ["Discord's plain URL", '{"message": "Cannot send an empty message", "code": 50006}', /only if .* ends with \/slack/],
  ["another service", "Bad Request", /must accept Slack's format/],
])("%s, which answers 400 to everything, loses no alert, and the checks say why", async (_, body, cause) => {
  hook.refuse = () => ({ status: 400, body });
  await alertAbout("first");
  await alertAbout("second");
  for (let second = 0; second < 60; second++) await tellAfter(1);
  expect(hook.calls).toBeLessThan(30);
  await tellAfter(3 * 24 * 3600);
  const checks = (await runChecks(desk.as(actor("admin")), { project: "default" })).value;
  expect(checks).toContainEqual({ name: "Webhook", state: "warning", text: expect.stringMatching(cause) });

  hook.refuse = undefined;
  await tellAfter(300);
  expect(tokensTold()).toEqual(["first", "second"]);
});

test.each([
  [400, /poison/, /^Linkdesk: New API token\n.*refused/],
  [413, /poison/, /^Linkdesk: New API token\n.*refused/],
  [403, /poison|refused the details/, /refused an alert.*audit log/],
])("an alert that alone gets %i is posted in short, and the next one follows", async (status, refused, standIn) => {
  hook.refuse = ({ text }) => refused.test(text) && { status };
  await alertAbout("poison");
  await alertAbout("second");
  for (let second = 0; second < 15; second++) await tellAfter(1);
  expect(hook.texts()).toEqual([expect.stringMatching(standIn), expect.stringContaining("the token second")]);
});

test.each([
  ["https://discord.com/api/webhooks/1/abc", "warning"],
  ["https://ptb.discordapp.com/api/webhooks/1/abc?thread_id=2", "warning"],
  ["https://discord.com/api/webhooks/1/abc/slack?thread_id=2", "ok"],
])("before any post, the check of %s is %s", async (url, state) => {
  // Without a network, nothing can be sent to these URLs.
  expect(await checkWebhook({ ...desk, webhook: new Webhook(url, null) })).toMatchObject([{ state }]);
});

test("a loosened policy is told in full, each part once, however many and long the removals are", async () => {
  const emails = Array.from({ length: 120 }, (_, index) => `${"a&".repeat(index % 30)}vip${index}@example.com`);
  const logged = await desk.setPolicy({ protectedAddresses: emails, protectedDomains: ["board.example.com"] });
  expect(logged.ok).toBe(true);
  await desk.setPolicy({ protectedAddresses: [], protectedDomains: [], name: "A new name" });
  hook.refuse = () => hook.calls === 3 && { status: 429, headers: { "retry-after": "5" } };
  await tellAfter(0);
  await tellAfter(5);
  const told = hook.texts().join().replaceAll("&amp;", "&");
  for (const removed of [...emails.map((email) => `email ${email}`), "domain board.example.com"])
    expect(told.split(`The ${removed} is no longer protected.`)).toHaveLength(2);
  for (const [index, text] of hook.texts().entries()) {
    expect(text).toMatch(new RegExp(`^Linkdesk: Policy loosened \\(${index + 1} of ${hook.posts.length}\\)`));
    expect(text.length).toBeLessThanOrEqual(2000);
  }
});
