import type { AppTestStatus } from "@/lib/domain/app-test/report";
import type { RouteField } from "@/lib/domain/link/link-url";
import type { Policy } from "@/lib/domain/policy/policy";
import type { Role } from "@/lib/domain/staff/roles";

/** As much of a project as the browser gets. */
export interface DeskProject extends Pick<
  Policy,
  | "name"
  | "production"
  | "lifetimeSeconds"
  | "redirectPresets"
  | "defaultRedirects"
  | "confirmRoute"
  | "appUrl"
  | "supportTypes"
  | "sendOnly"
  | "adminsNeedApproval"
> {
  id: string;
  sandbox: boolean;
  canMail: boolean;
  /** It has a reader, so use shows and phone numbers are found. */
  traced: boolean;
  /** The sandbox's own accounts. */
  samples: { email: string; label: string }[];
  /** That of whoever is looking. */
  role: Role;
  wrongRoutes: RouteField[];
  passwordPage?: "works" | "fails";
  signInPage?: { url: string; fails: boolean };
  pageOutdated?: boolean;
  /** Null for the sandbox, which has no app to test. */
  appTest: AppTestStatus | null;
}

export interface ProjectLabel {
  id: string;
  name: string;
  production: boolean;
}
