import type { RouteField } from "@/lib/domain/link/link-url";

/**
 * The one scale that all checks use. `warning` works, but deserves a look. `unknown` means that the check got no clear
 * answer, so it proves nothing either way. `failed` needs someone to fix it.
 */
export type CheckState = "ok" | "warning" | "unknown" | "failed";

/** One line of a report, as Settings and `linkdesk doctor` show it. */
export interface Check {
  name: string;
  state: Exclude<CheckState, "unknown">;
  /** What was found and, unless all is well, how to fix it. */
  text: string;
}

/** A report shows an unknown result as a warning. */
export function shownState(state: CheckState): Check["state"] {
  return state === "unknown" ? "warning" : state;
}

/** `authUrl` is the URL that Linkdesk itself calls. A continue page leads there if nothing else is set. */
export type Subject = RouteField | "siteUrl" | "authUrl" | "passwords" | "signIn";

export const SUBJECT_NAMES: Record<Subject, string> = {
  siteUrl: "Site URL",
  publicAuthUrl: "Public auth URL",
  confirmRoute: "Confirm route",
  authUrl: "Auth URL without a key",
  continuePageUrl: "Continue page URL",
  passwords: "Setting passwords",
  signIn: "Signing in",
};
