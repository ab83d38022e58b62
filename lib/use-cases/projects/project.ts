import { sql } from "kysely";
import type { Tables } from "@/lib/adapters/store/schema/tables";
import { SEND_ONLY_TYPES } from "@/lib/domain/api/token";
import type { RouteField } from "@/lib/domain/link/link-url";
import { ONLY_PROJECT } from "@/lib/domain/policy/only-project";
import { DEFAULT_POLICY, type Policy } from "@/lib/domain/policy/policy";
import { problemFor } from "@/lib/domain/result/problem-for";
import { ok, type Problem, type Result } from "@/lib/domain/result/result";
import { type Actor, may } from "@/lib/domain/staff/roles";
import type { Adapters, Connection, Context } from "@/lib/use-cases/context";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { parseStoredChecks, storedCheckOf, wrongRoutesOf } from "./stored-checks";

export interface Project extends Connection {
  policy: Policy;
  /** False while the policy is one saved for another server or under another name. */
  confirmed: boolean;
  /** Settings that a check found wrong, which no link uses. */
  wrongRoutes: RouteField[];
  /** A check found that the installed continue page cannot set passwords. */
  passwordsFail: boolean;
  /** A check found that the installed continue page cannot sign people in. */
  signInFails: boolean;
  /** A check read the installed continue page, and found that it cannot follow `via=auth`. */
  pageOutdated: boolean;
  /** A check read the installed continue page, and found it older than `ANY_TOKEN_VERSION`. */
  pageBeforeAnyToken: boolean;
}

/** The sandbox's URL changes with Linkdesk's own, but it always counts as the same server. */
export function serverOf({ sandbox, gotrue }: Connection): string {
  return sandbox ? "sandbox" : gotrue.authUrl;
}

export function defaultsFor(adapters: Adapters, { id, gotrue, sandbox }: Connection): Policy {
  const name = id === ONLY_PROJECT ? new URL(gotrue.authUrl).host : id.charAt(0).toUpperCase() + id.slice(1);
  return {
    ...DEFAULT_POLICY,
    name,
    ...(sandbox && {
      production: false,
      lifetimeSeconds: sandbox.settings.otpExpirySeconds,
      continuePageUrl: `${adapters.publicUrl}/sandbox/continue`,
      pageSetsPasswords: true,
    }),
  };
}

type SavedPolicy = Tables["policies"] & { storedChecks?: string | null };

export function toProject(adapters: Adapters, connection: Connection, saved: SavedPolicy | undefined): Project {
  const policy: Policy = { ...defaultsFor(adapters, connection), ...(saved && JSON.parse(saved.policy)) };
  const confirmed = !saved || saved.auth_url === serverOf(connection);
  const checked = { ...connection, policy };
  const storedChecks = parseStoredChecks(saved?.storedChecks);
  const wrongRoutes = wrongRoutesOf(checked, storedChecks);
  const passwordsFail = Boolean(storedCheckOf(checked, "passwords", storedChecks)?.fault);
  const signInFails = Boolean(storedCheckOf(checked, "signIn", storedChecks)?.fault);
  const pageCheck = storedCheckOf(checked, "continuePageUrl", storedChecks);
  return {
    ...connection,
    confirmed,
    wrongRoutes,
    passwordsFail,
    signInFails,
    pageOutdated: Boolean(pageCheck?.outdated),
    pageBeforeAnyToken: Boolean(pageCheck?.beforeAnyToken),
    policy: confirmed ? policy : { ...policy, production: true },
  };
}

/** For Linkdesk's own work. Staff go through `openProject`. */
export async function allProjects(adapters: Adapters): Promise<Project[]> {
  const { db, connections } = adapters;
  const saved = await db
    .selectFrom("policies")
    .leftJoin("settings", (join) => join.on("settings.name", "=", sql<string>`'routes:' || policies.project`))
    .selectAll("policies")
    .select("settings.value as storedChecks")
    .execute();
  return connections.map((connection) =>
    toProject(
      adapters,
      connection,
      saved.find(({ project }) => project === connection.id),
    ),
  );
}

export function barredFrom(actor: Actor, { id, confirmed, policy }: Project): Problem | null {
  if (may(actor.role, "projects.all")) return null;
  if (actor.projects && !actor.projects.includes(id)) {
    return problemFor("project_forbidden", "no access");
  }
  if (!confirmed) {
    return problemFor("policy_unconfirmed", "opening the project");
  }
  if (policy.production && !may(actor.role, "projects.production")) {
    return problemFor("project_forbidden", "qa on production");
  }
  return null;
}

export const UNKNOWN_PROJECT: Problem = {
  code: "project_unknown",
  message: "That project does not exist. Choose one from the list at the top.",
};

/**
 * A token has its own list of link types. If email changes need approval, the token was approved when it was created.
 */
function asOpenTo({ token }: Actor, project: Project): Project {
  if (!token) return project;
  const sendOnly = token.sendOnly || project.policy.sendOnly;
  const supportTypes = token.types.filter((type) => !sendOnly || SEND_ONLY_TYPES.includes(type));
  return { ...project, policy: { ...project.policy, sendOnly, supportTypes, adminsNeedApproval: false } };
}

/** The only way from an actor to a project's GoTrue. */
export async function openProject(context: Context, id: string): Promise<Result<Project>> {
  const project = (await allProjects(context)).find((each) => each.id === id);
  const problem = project ? barredFrom(context.actor, project) : UNKNOWN_PROJECT;
  return project && !problem
    ? ok(asOpenTo(context.actor, project))
    : logRefusal(context, { by: context.actor, action: "access.refuse", project: id }, problem ?? UNKNOWN_PROJECT);
}
