import { createHash } from "node:crypto";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { readSetting, writeSetting } from "@/lib/adapters/store/settings";
import type { AppTestStatus, FoundSettings, Pass } from "@/lib/domain/app-test/report";
import { type Project, serverOf } from "./project";

/** A test whose account may still have a session or a link. */
export interface OpenTest {
  id: string;
  accountId: string;
  email: string;
  /** When Linkdesk ends the test, if nobody has ended it before. */
  until: number;
  /** Set while an admin has a link to open in their own browser. */
  browser?: {
    by: string;
    app: string;
    settings: string;
    changes: FoundSettings;
    lastSignInAt: number | null;
    /** Set if the link is a reset's, and tests only this page. */
    passwordPage?: string;
  };
}

export interface AppTestState {
  /** The last test account, to offer again. */
  email: string;
  /** The tests that passed, each with the settings that it used. Those settings may not be saved yet. */
  passes: (Pass & { settings: string })[];
  /** The settings that were last seen to leave the test account signed out. */
  failedWith?: string;
  open: OpenTest | null;
}

const PASSES_KEPT = 5;

/** A digest of every setting that links pass through, so that changing any of them makes the test due again. */
export function settingsTested(project: Project, changes: FoundSettings = {}): string {
  const policy = { ...project.policy, ...changes };
  const routes = [policy.appUrl, policy.publicAuthUrl, policy.confirmRoute, policy.continuePageUrl];
  const session = policy.pageSignsIn && [policy.sessionStore, policy.sessionKey, policy.publishableKey];
  return createHash("sha256")
    .update(JSON.stringify([serverOf(project), routes, session]))
    .digest("base64url");
}

export async function readAppTest(db: Db, projectId: string): Promise<AppTestState> {
  const stored = await readSetting(db, `app_test:${projectId}`);
  return stored ? JSON.parse(stored) : { email: "", passes: [], open: null };
}

/** Call this inside a write to the audit log, which prevents concurrent changes. */
export async function changeAppTest(
  trx: Db,
  projectId: string,
  change: (state: AppTestState) => Partial<AppTestState>,
): Promise<void> {
  const state = await readAppTest(trx, projectId);
  await writeSetting(trx, `app_test:${projectId}`, JSON.stringify({ ...state, ...change(state) }));
}

/** The latest result for these settings replaces any earlier one. Null means that the test failed. */
export function notePass(trx: Db, projectId: string, settings: string, pass: Pass | null): Promise<void> {
  return changeAppTest(trx, projectId, ({ passes, failedWith }) => {
    const others = passes.filter((each) => each.settings !== settings);
    if (!pass) return { passes: others, failedWith: settings };
    const kept = [{ ...pass, settings }, ...others].slice(0, PASSES_KEPT);
    return { passes: kept, failedWith: failedWith === settings ? undefined : failedWith };
  });
}

export async function appTestStatus(db: Db, project: Project): Promise<AppTestStatus> {
  const { passes, failedWith } = await readAppTest(db, project.id);
  const settings = settingsTested(project);
  if (passes.some((pass) => pass.settings === settings)) return "passed";
  return failedWith === settings ? "failed" : "due";
}

/** Null for the sandbox, whose links need no test. */
export async function appTestForDesk(db: Db, project: Project): Promise<AppTestStatus | null> {
  return project.sandbox ? null : appTestStatus(db, project);
}

/** Undefined while the test is due. */
export async function currentPass(db: Db, project: Project): Promise<Pass | undefined> {
  const { passes } = await readAppTest(db, project.id);
  const pass = passes.find(({ settings }) => settings === settingsTested(project));
  return pass && { at: pass.at, by: pass.by, how: pass.how };
}
