import fc from "fast-check";
import { expect, test } from "vitest";
import { timelineOf } from "@/lib/domain/views/timeline";
import { DAY, HOUR } from "@/lib/domain/text/time";
import { diagnose } from "./diagnose";
import { looksAlike } from "./lookalike";

const now = Date.parse("2026-06-01T12:00:00Z");
const stamps = (more) => ({ confirmation: null, recovery: null, emailChange: null, ...more });
const stampAgo = (ms) => (now - ms) * 1000;
const healthy = {
  ...{ id: "1", email: "ada@example.com", phone: null, newEmail: null, providers: ["email"], factors: [] },
  ...{ createdAt: now - 90 * DAY, confirmedAt: now - 89 * DAY, lastSignInAt: now - 60 * DAY },
  ...{ invitedAt: null, bannedUntil: null, deleted: false, sso: false, anonymous: false, stamps: stamps() },
};
const signIn = (more) => ({ hasPassword: true, passwordCheckable: true, signIns: [], unfinishedLinks: [], ...more });
const diagnosisOf = (account, more) =>
  diagnose({
    account: { ...healthy, ...account },
    past: [],
    policy: { lifetimeSeconds: 3600 },
    role: "admin",
    now,
    ...more,
  });

const bySlack = (ms) => ({ signIn: signIn({ signIns: [{ at: now - ms, method: "otp", agent: "Slackbot 1.0" }] }) });
const moving = (ms) => ({ newEmail: "new@example.com", stamps: stamps({ emailChange: stampAgo(ms) }) });
const asked = (ms) => ({ stamps: stamps({ recovery: stampAgo(ms) }) });

test.each([
  ["a request of two days ago", asked(2 * DAY), {}, "own_request"],
  ["a request of four days ago", asked(4 * DAY), {}, undefined],
  ["the stamp that revoking left", asked(HOUR), { past: [{ stamp: 1, revokedStamp: stampAgo(HOUR) }] }, undefined],
  ["a change of 29 days ago", moving(29 * DAY), {}, "email_change"],
  ["a change of 31 days ago", moving(31 * DAY), {}, undefined],
  ["a revoked change", moving(HOUR), { past: [{ stamp: 1, revokedStamp: stampAgo(HOUR) }] }, undefined],
  ["a preview an hour ago", { lastSignInAt: now - HOUR }, bySlack(HOUR), "link_used_up"],
  ["a preview four days ago", { lastSignInAt: now - 4 * DAY }, bySlack(4 * DAY), undefined],
  ["a preview, and a sign-in since", { lastSignInAt: now }, bySlack(HOUR), undefined],
  ["a preview, and a new request since", { lastSignInAt: now - HOUR, ...asked(1000) }, bySlack(HOUR), "own_request"],
  ["an unconfirmed email beside a phone in use", { confirmedAt: null, phone: "12025550147" }, {}, undefined],
  ["no password, but sign-ins by link", {}, { signIn: signIn({ hasPassword: false }) }, undefined],
  ["no password and no sign-in", { lastSignInAt: null }, { signIn: signIn({ hasPassword: false }) }, "no_password"],
  ["Google, where the password cannot be seen", { providers: ["google"] }, {}, undefined],
  ["a ban beside other causes", { bannedUntil: now + 1, confirmedAt: null, ...asked(HOUR) }, {}, "banned"],
  ["a deleted account", { deleted: true, confirmedAt: null }, {}, undefined],
])("%s is diagnosed as the evidence allows", (_, account, facts, cause) =>
  expect(diagnosisOf(account, facts)?.cause).toBe(cause),
);

test("a move from a lost mailbox is offered again as such, and is not called half done", () => {
  const past = [{ stamp: stampAgo(HOUR), revokedStamp: null, lostMailbox: true }];
  const { message, step } = diagnosisOf(moving(HOUR), { past, halfDone: true });
  expect(message).not.toMatch(/two links/);
  expect(step.values).toEqual({ type: "email_change", newEmail: "new@example.com", lostMailbox: true });
  expect(diagnosisOf({ ...moving(HOUR), confirmedAt: null }, { halfDone: true }).message).not.toMatch(/two links/);
});

test("an invitation that was not accepted comes before a similar email, and a revoked one is said to be revoked", () => {
  const invited = { confirmedAt: null, lastSignInAt: null, invitedAt: now - DAY, stamps: stamps({ confirmation: 7 }) };
  expect(diagnosisOf(invited, { lookalike: healthy }).message).toMatch(/has not accepted/);
  expect(diagnosisOf(invited, { past: [{ stamp: 1, revokedStamp: 7 }] }).message).toMatch(/^Staff revoked/);
});

test("a request is called expired only where the lifetime is known and over", () => {
  const saysExpired = (ms, lifetimeSeconds) =>
    /expired/.test(diagnosisOf(asked(ms), { policy: { lifetimeSeconds } }).message);
  expect([saysExpired(2 * HOUR, 3600), saysExpired(HOUR / 2, 3600), saysExpired(2 * DAY, null)]).toEqual([
    true,
    false,
    false,
  ]);
});

test.each([
  ["ada@example.com", "ada+shop@example.com", true],
  ["a.lovelace@gmail.com", "alovelace@googlemail.com", true],
  ["ada@example.com", "ada@example.con", true],
  ["lovelace@example.com", "lovealce@example.com", true],
  ["ada.lovelace@example.com", "adalovelace@example.com", true],
  ["ada.lovelace@example.com", "ada.lovlace@example.com", true],
  ["philip@example.com", "phillip@example.com", true],
  ["daniel@example.com", "daniela@example.com", false],
  ["maria.rossi@example.com", "mario.rossi@example.com", false],
  ["jsmith@example.com", "asmith@example.com", false],
  ["ann@example.com", "dan@example.com", false],
  ["ann@example.com", "anna@example.com", false],
  ["customer1@example.com", "customer2@example.com", false],
  ["info@example.com", "info@example.org", false],
])("%s and %s look alike: %s", (one, other, alike) => expect(looksAlike(one, other)).toBe(alike));

test("looking alike goes both ways", () => {
  const emails = fc.stringMatching(/^[ab1]{4,6}@[ab]{1,2}\.com$/);
  fc.assert(
    fc.property(emails, emails, (one, other) => looksAlike(one, other) === looksAlike(other, one)),
    { seed: 27, numRuns: 2000 },
  );
});

test("the timeline has the account's own steps and staff's links once each, newest first", () => {
  const invitedAt = healthy.createdAt - 5;
  const account = {
    ...healthy,
    invitedAt,
    stamps: { confirmation: invitedAt * 1000, recovery: stampAgo(HOUR), emailChange: stampAgo(DAY) },
  };
  const event = { at: now - DAY, action: "link.email_change", outcome: "ok", staff: "sam@example.com", reason: "4821" };
  const timeline = timelineOf(account, [{ stamp: stampAgo(DAY), revokedStamp: null }], [event]);
  expect(timeline.map(({ what }) => what)).toEqual([
    "Reset or sign-in link requested outside Linkdesk",
    "Staff generated both links of an email change",
    "Last sign-in",
    "Email confirmed",
    "Invited",
    "Account created",
  ]);
});
