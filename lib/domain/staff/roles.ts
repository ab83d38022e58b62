import type { ApiToken } from "@/lib/domain/api/token";

export const ROLES = ["support", "qa", "auditor", "admin"] as const;
export type Role = (typeof ROLES)[number];

const DESK: Role[] = ["support", "qa", "admin"];

const HOLDERS = {
  /** One's own session, password and authenticator. */
  self: ROLES,
  "accounts.find": DESK,
  "links.make": DESK,
  "links.send": DESK,
  "links.revoke": DESK,
  "playground.use": ["qa", "admin"],
  "history.read": ["auditor", "admin"],
  "accounts.restore": ["admin"],
  /** See and act on protected accounts. */
  "accounts.protected": ["admin"],
  /** Replace a customer's password, or discard one that is in use. */
  "accounts.set_password": ["admin"],
  /** Change an account's email without confirmation from the current one. */
  "accounts.move": ["admin"],
  /** Also the types that the policy does not give to support. */
  "links.any_type": ["admin"],
  /** See a link in a send-only project. */
  "links.always_see": ["admin"],
  /** Every project, also one whose policy is unconfirmed. */
  "projects.all": ["admin"],
  /** Work on a project that is marked production. */
  "projects.production": ["support", "auditor", "admin"],
  "approvals.answer": ["admin"],
  "bulk.run": ["admin"],
  "policy.edit": ["admin"],
  "staff.manage": ["admin"],
  "tokens.manage": ["admin"],
} satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof HOLDERS;

export function may(role: Role, permission: Permission): boolean {
  return (HOLDERS[permission] as readonly Role[]).includes(role);
}

export function homeOf(role: Role): string {
  return may(role, "links.make") ? "/" : "/history";
}

/** A staff member or an API token that has passed the guard. */
export interface Actor {
  id: string;
  email: string;
  role: Role;
  /** Null for all projects. */
  projects: string[] | null;
  ip: string | null;
  /** Set if the actor is an API token. */
  token?: ApiToken & { hash: string };
}

export function projectsOf({ projects }: { projects: string | null }): string[] | null {
  return projects === null ? null : (JSON.parse(projects) as string[]);
}

/** Admins are never limited to certain projects, because they could lift that limit themselves. */
export function storedProjects(role: Role, projects: string[] | null = null): string | null {
  return may(role, "projects.all") || projects === null ? null : JSON.stringify(projects);
}
