import type { RouteField } from "@/lib/domain/link/link-url";

export interface Check {
  name: string;
  state: "ok" | "warning" | "failed";
  /** What was found and, unless all is well, how to mend it. */
  text: string;
}

/** `authUrl` is the address that the desk itself calls, where a continue page leads if nothing else is set. */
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
