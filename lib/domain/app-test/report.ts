import type { Policy } from "@/lib/domain/policy/policy";
import { moment } from "@/lib/domain/text/time";

/** The settings that a test can find. */
export type FoundSettings = Partial<Pick<Policy, "appUrl" | "confirmRoute" | "defaultRedirects">>;

/** What an app test found. Nothing in it is taken from the app's replies, except a status and where a redirect led. */
export interface AppTestReport {
  /** `unclear` proves nothing either way, and leaves the test to the admin's own browser. */
  outcome: "passed" | "failed" | "unclear";
  summary: string;
  details: string[];
  /** What must be saved for real links to work as the test's did. Empty where they already do. */
  changes: FoundSettings;
  /** The app needs a confirm route, or the continue page. */
  needsFix: boolean;
}

/** For the settings that are saved now. */
export type AppTestStatus = "passed" | "failed" | "due";

/** A test that passed. */
export interface Pass {
  at: number;
  by: string;
  /** `browser` means that an admin tested it by hand, and reported the result. */
  how: "http" | "browser";
}

export const TRIGGER_WARNING =
  "The test account is a real account in this project, so your triggers and hooks for new users will run. Linkdesk creates the account once and reuses it for later tests. The account is signed out after each test, and is never deleted.";

export function passInWords({ at, by, how }: Pass): string {
  return how === "browser"
    ? `${by} confirmed on ${moment(at)} that a test link signed them in to the app in their own browser.`
    : `A link signed the test account in to the app on ${moment(at)}.`;
}

export function passed(summary: string, details: string[], changes: FoundSettings): AppTestReport {
  return { outcome: "passed", summary, details, changes, needsFix: false };
}

export function failed(summary: string, details: string[] = [], needsFix = false): AppTestReport {
  return { outcome: "failed", summary, details, changes: {}, needsFix };
}

export function unclear(summary: string, details: string[] = []): AppTestReport {
  return { outcome: "unclear", summary, details, changes: {}, needsFix: false };
}

/** One line for each changed setting, shown before they are saved. */
export function changesInWords({ appUrl, confirmRoute, defaultRedirects }: FoundSettings): [string, string][] {
  const all: [string, string | undefined][] = [
    ["App URL", appUrl === "" ? "The Site URL" : appUrl],
    ["Confirm route", confirmRoute],
    ["Password page", defaultRedirects?.recovery],
  ];
  return all.filter((line): line is [string, string] => line[1] !== undefined);
}
