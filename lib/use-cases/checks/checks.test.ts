import { expect, test } from "vitest";
import { actor, openDesk } from "@/test/desk";
import { answer } from "@/test/gateway";
import { runChecks } from "./checks";

const desk = await openDesk();
const failed = async () =>
  (await runChecks(desk.as(actor("admin")), { project: "default" })).value.filter(({ state }) => state === "failed");
const answerWith = (start, reply) =>
  desk.gateway.intercept(
    ({ path }) => path.startsWith(start),
    () => reply,
  );

test.each([
  ["v2.144.1", true],
  ["v2.99.0", true],
  ["v1.200.0", true],
  ["v2.151.0", false],
  ["rc2.196.0-rc.3", false],
  ["vunspecified", false],
])("GoTrue %s is too old: %s", async (version, tooOld) => {
  answerWith("/health", answer(200, { version, name: "GoTrue" }));
  expect(await failed()).toMatchObject(tooOld ? [{ text: expect.stringMatching(/v2\.151\.0.*Upgrade/) }] : []);
});

test.each([
  ["/", answer(401, { message: "Invalid API key" }), /SUPABASE_SERVICE_ROLE_KEY/],
  ["/", answer(402, { message: "overdue_payment" }), /Billing/],
  ["/", answer(403, "<h1>Forbidden</h1>"), /firewall.*this machine's IP address/],
  ["/", answer(404, "Not found"), /SUPABASE_URL/],
  ["/", answer(200, "<h1>Welcome</h1>"), /SUPABASE_URL/],
  ["/", answer(429, {}), /rate limit/],
  ["/", answer(502, "<h1>Bad Gateway</h1>"), /project is running/],
  ["/", answer(540, ""), /restore it/],
  ["/admin", answer(403, "<h1>Forbidden</h1>"), /firewall/],
  [
    "/admin",
    answer(500, { code: 500, error_code: "unexpected_failure", msg: "Database error loading user" }),
    /migrations/,
  ],
])("failure %# names the thing to change", async (start, reply, thing) => {
  answerWith(start, reply);
  const [{ text }] = await failed();
  expect(text).toMatch(thing);
  expect(text).not.toMatch(/Ask an admin|details/);
});
