import { expect, test } from "vitest";
import { describeEvent } from "./describe";
import { ACTION_LABELS } from "./event";

const told = (action, detail, more = {}) => {
  const event = { action, outcome: "ok", staff: "staff@example.com", account_email: "old@example.com", ...more };
  const { sentence, more: rest } = describeEvent({ detail: JSON.stringify(detail), ...event });
  return [sentence.replace("staff@example.com ", ""), ...rest].join(" ");
};

test.each([
  [
    "link.email_change",
    { newEmail: "new@example.com" },
    "generated both links of an email change for old@example.com (new email: new@example.com).",
  ],
  [
    "link.send",
    { type: "email_change", to: "new@example.com" },
    "sent an email change link for old@example.com to new@example.com.",
  ],
  [
    "link.notice",
    { type: "email_change" },
    "notified the account owner about an email change link for old@example.com.",
  ],
  [
    "link.shorten",
    { link: 7, type: "invite", minutes: 1 },
    "set an invitation for old@example.com to expire in 1 minute.",
  ],
  [
    "staff.change",
    { member: "qa@example.com", role: "admin", projects: "all", roleWas: "qa", projectsWas: '["shop"]' },
    "changed qa@example.com from qa in shop to admin in all projects.",
  ],
  ["staff.sign_in", { method: "password", factor: "recovery code" }, "signed in with a password and a recovery code."],
  ["history.export", { q: "4821", from: "2026-01-01" }, "exported audit log events matching “4821”, from 2026-01-01."],
])("%s reads as a sentence", (action, detail, sentence) => {
  expect(told(action, detail)).toBe(sentence);
});

test.each([
  [{ production: "false", productionWas: "true" }, "Production went from on to off."],
  [{ lifetimeSeconds: "3600", lifetimeSecondsWas: "null" }, "Link lifetime went from nothing to 1 hour."],
  [{ name: '"Shop"' }, "Display name was set to “Shop”."],
  [{ defaultRedirects: "{}" }, "Where links land: all were set to their defaults."],
  [{ supportTypes: "removed signup" }, "Types for support and QA: removed “Sign-up”."],
  [
    {
      templates: '{"invite":{"subject":"Welcome","body":"Hi\\n{{link}}"}}',
      templatesWas: '{"invite":{"subject":"Welcome","body":"Hello\\n{{link}}"}}',
    },
    "The body of “Invitation” went from “Hello” to “Hi”.",
  ],
])("a saved policy says what changed: %j", (detail, words) => {
  expect(told("policy.save", { server: "https://abc.example.com", ...detail })).toBe(`saved the settings. ${words}`);
});

test("what did not happen is never told as done", () => {
  expect(told("account.lift_ban", { cause: "protected" }, { outcome: "refused" })).toBe(
    "tried to lift the ban on old@example.com. The account is protected.",
  );
  expect(told("link.recovery", {}, { outcome: "unknown" })).toMatch(/^tried to generate.*may or may not/);
});

test.each([...Object.keys(ACTION_LABELS), "later.action"])("%s survives a detail that was cut", (action) => {
  expect(told(action, {}, { detail: '{"name":"[hidden]' })).toMatch(/^[a-z]+ (?!.*undefined).*\.$/);
});
