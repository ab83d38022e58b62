import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "@/lib/domain/text/time";
import { NEW_EMAIL, NOW, plainAccount, stampOf } from "@/test/rule-cases";
import { pendingLink } from "./pending";

const pending = (slot, age, lifetimeSeconds, account = {}, past = []) =>
  pendingLink(plainAccount({ ...account, stamps: { [slot]: stampOf(age) } }), slot, past, { lifetimeSeconds }, NOW);

test.each([
  ["pending", "recovery", HOUR, 3600, {}],
  ["ended", "recovery", HOUR + 1, 3600, {}],
  ["pending", "recovery", MINUTE, null, {}],
  ["unsure", "recovery", MINUTE + 1, null, {}],
  ["unsure", "recovery", 30 * DAY, null, {}],
  ["ended", "recovery", 31 * DAY, null, {}],
  ["ended", "recovery", MINUTE, 3600, { lastSignInAt: NOW }],
  ["ended", "confirmation", MINUTE, 3600, {}],
  ["pending", "confirmation", MINUTE, 3600, { confirmedAt: null, lastSignInAt: NOW }],
  ["ended", "emailChange", MINUTE, 3600, {}],
  ["pending", "emailChange", MINUTE, 3600, { newEmail: NEW_EMAIL }],
  ["unsure", "emailChange", MINUTE, 3600, { newEmail: NEW_EMAIL, lastSignInAt: NOW }],
])("%s: a %s link of %i ms, with a lifetime of %s s, for %j", (state, ...link) => {
  const found = pending(...link);
  expect(!found ? "ended" : found.sure ? "pending" : "unsure").toBe(state);
});

test("Linkdesk recognises its own link, and ignores a link that it generated only to revoke another", () => {
  const older = { stamp: stampOf(HOUR), revokedStamp: null };
  const own = { stamp: stampOf(MINUTE), revokedStamp: null };
  expect(pending("recovery", MINUTE, 3600, {}, [older, own])).toEqual({ madeAt: NOW - MINUTE, own, sure: true });
  expect(pending("recovery", MINUTE, 3600, {}, [older, { ...older, revokedStamp: own.stamp }])).toBeNull();
});
