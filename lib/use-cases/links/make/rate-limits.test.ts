import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { MINUTE } from "@/lib/domain/text/time";
import { actor, openDesk } from "@/test/desk";
import { countLink, limitInTheWay } from "./rate-limits";

const desk = await openDesk({ env: { LINKDESK_LINKS_PER_HOUR: "3", LINKDESK_LINKS_PER_ACCOUNT_PER_HOUR: "2" } });
const admin = actor("admin");
const support = actor("support");
const request = (name, more) => ({ project: "default", email: `${name}@example.com`, ...more });
const count = async (by, name, more) => (await countLink(desk.as(by), desk.db, request(name, more)))?.message ?? "ok";
const later = (ms) => vi.setSystemTime(Date.now() + ms);

beforeEach(async () => {
  later(0);
  await desk.db.deleteFrom("hits").execute();
});
afterEach(() => vi.useRealTimers());

test("a staff member's limit is their own, and frees up an hour after the oldest link", async () => {
  for (const name of ["ada", "bob", "cy"]) {
    expect(await count(support, name)).toBe("ok");
    later(10 * MINUTE);
  }
  expect(await count(support, "di")).toMatch(/^You have generated 3 links .* 30 minutes/);
  expect(await count(admin, "di")).toBe("ok");
  later(30 * MINUTE - 1);
  expect(await count(support, "di")).toMatch(/ 1 minute\./);
  later(1);
  expect([await count(support, "di"), await count(support, "ed")]).toEqual(["ok", expect.stringMatching(/10 minutes/)]);
});

test("an account's limit is shared by all staff, within its project, and a refusal uses up nothing", async () => {
  expect([await count(admin, "ada"), await count(support, "ada")]).toEqual(["ok", "ok"]);
  expect(await count(support, "ada")).toMatch(/^This account has had 2 links/);
  expect([await count(support, "ada", { project: "shop" }), await count(support, "bob")]).toEqual(["ok", "ok"]);
});

test.each([
  ["a bulk row counts against the account alone", { run: { id: "run" } }, 2, "ok"],
  ["a forced reset counts against the admin alone", { forced: true }, 3, "You have generated"],
])("%s", async (_, kind, most, afterwards) => {
  for (let made = 0; made < most; made++) expect(await count(admin, "ada", kind)).toBe("ok");
  expect(await count(admin, "ada", kind)).toContain(`${most} links`);
  for (const name of ["bob", "cy"]) expect(await count(admin, name)).toContain(afterwards);
});

test("asking counts nothing", async () => {
  for (let made = 0; made < 2; made++) {
    expect(await limitInTheWay(desk.as(support), request("ada"))).toBeNull();
    expect(await count(support, "ada")).toBe("ok");
  }
  expect((await limitInTheWay(desk.as(support), request("ada"))).code).toBe("rate_limited");
});
