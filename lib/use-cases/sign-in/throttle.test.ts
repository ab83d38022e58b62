import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { MINUTE } from "@/lib/domain/text/time";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { resetStaff } from "@/lib/use-cases/staff/change-staff";
import { freshEmail } from "@/test/contract/client";
import { openDesk } from "@/test/desk";
import { browserMark, countGuess, forgiveAll, forgiveCodes, forgiveGuess } from "./throttle";

const desk = await openDesk();
const ada = { email: "ada@staff.example.com", ip: "192.0.2.1" };
const bob = { ...ada, email: "bob@staff.example.com" };
const later = (ms) => vi.setSystemTime(Date.now() + ms);

/** How many of the guesses get to be checked. `attempt` may be a function of the guess's number. */
async function allowed(times, attempt, of = "password") {
  const guesses = Array.from({ length: times }, (_, n) => countGuess(desk, attempt.email ? attempt : attempt(n), of));
  return (await Promise.all(guesses)).filter((problem) => problem === null).length;
}

beforeEach(async () => {
  later(0);
  await desk.db.deleteFrom("hits").execute();
});
afterEach(() => vi.useRealTimers());

test.each([
  [5, "passwords for one member from one address", () => ada, "password"],
  [20, "passwords for one member from anywhere", (n) => ({ ...ada, ip: `192.0.2.${n}` }), "password"],
  [100, "passwords from one address", (n) => ({ ...ada, email: `u${n}@example.com` }), "password"],
  [5, "codes from anywhere", (n) => ({ ...ada, ip: `192.0.2.${n}` }), "code"],
])("%i %s are allowed in 15 minutes", async (most, _, attempt, of) => {
  expect(await allowed(most + 1, attempt, of)).toBe(most);
  expect(await allowed(1, { ...bob, ip: "198.51.100.1" }, of)).toBe(1);
  later(15 * MINUTE - 1);
  expect(await countGuess(desk, attempt(0), of)).toEqual({
    code: "throttled",
    message: expect.stringContaining("1 minute"),
  });
  later(1);
  expect(await allowed(1, attempt, of)).toBe(1);
});

test.each([
  ["2001:db8:1:2::1", "2001:db8:1:2:a:b:c:d", true],
  ["2001:db8::1", "2001:db8:0:0:1::", true],
  ["2001:db8::5:6:7:8:9", "2001:db8:0:5::1", true],
  ["::2:3:4:5:6:7:8", "0:2:3:4::", true],
  ["2001:db8:1:2::1", "2001:db8:1:3::1", false],
  ["2001:db8:1:23::1", "2001:db8:12:3::1", false],
  ["192.0.2.1", "192.0.2.2", false],
  [null, null, true],
])("%s and %s share an allowance: %s", async (one, other, shared) => {
  await allowed(5, { ...ada, ip: one });
  expect(await allowed(1, { ...ada, ip: other })).toBe(shared ? 0 : 1);
});

test("each browser that the member has signed in from has five guesses of its own, and no other has", async () => {
  await allowed(5, ada);
  for (const browser of [browserMark(desk, bob.email), "made.up", ""])
    expect(await allowed(1, { ...ada, browser })).toBe(0);
  for (const browser of [browserMark(desk, ada.email), browserMark(desk, ada.email)])
    expect(await allowed(6, { ...ada, browser })).toBe(5);
});

test("a reset ends the allowance of the browsers known until then", async () => {
  const member = { ...ada, email: freshEmail("staff") };
  await addStaff(desk.as(TERMINAL), { email: member.email, role: "support" });
  // Times in the audit log never decrease, and other tests have moved them ahead.
  vi.setSystemTime((await desk.db.selectFrom("events").select("at").orderBy("seq", "desc").executeTakeFirst()).at);
  const before = browserMark(desk, member.email);
  await resetStaff(desk.as(TERMINAL), member);
  later(1);
  await allowed(5, member);
  expect(await allowed(1, { ...member, browser: before })).toBe(0);
  expect(await allowed(1, { ...member, browser: browserMark(desk, member.email) })).toBe(1);
});

test("a throttle is logged once a window, and names only an email that is on the staff", async () => {
  const email = freshEmail("staff");
  const ip = "203.0.113.9";
  const events = desk.db.selectFrom("events").selectAll().orderBy("seq");
  await addStaff(desk.as(TERMINAL), { email, role: "support" });
  const { seq } = (await events.execute()).at(-1);
  await allowed(8, { email, ip });
  await allowed(8, { email: "typed.by.mistake@example.com", ip });
  const refusal = { action: "staff.sign_in", outcome: "refused", detail: '{"cause":"throttled"}', ip };
  expect(await events.where("seq", ">", seq).execute()).toMatchObject([
    { ...refusal, staff: email },
    { ...refusal, staff: null },
  ]);
  expect(JSON.stringify(await desk.db.selectFrom("hits").selectAll().execute())).not.toContain("mistake");
});

test("a right password takes back that member's latest guess", async () => {
  for (let guess = 0; guess < 5; guess++) {
    later(1);
    await Promise.all([allowed(1, ada), allowed(1, bob)]);
  }
  later(1);
  await allowed(1, { ...ada, email: "cy@staff.example.com" });
  await forgiveGuess(desk, desk.db, ada);
  expect([await allowed(2, ada), await allowed(1, bob)]).toEqual([1, 0]);
  later(15 * MINUTE - 5);
  expect(await allowed(2, ada)).toBe(1);
});

test.each([
  ["a right code clears the member's codes", forgiveCodes, [0, 5, 0, 0]],
  ["a reset clears all of the member's counts", forgiveAll, [5, 5, 0, 0]],
])("%s", async (_, forgive, left) => {
  const guessAll = () => Promise.all([ada, bob].flatMap((who) => [allowed(5, who), allowed(5, who, "code")]));
  await guessAll();
  await forgive(desk, desk.db, ada.email);
  expect(await guessAll()).toEqual(left);
});
