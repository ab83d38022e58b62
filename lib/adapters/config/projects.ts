import { ONLY_PROJECT } from "@/lib/domain/policy/only-project";
import { ServiceKey } from "./service-key";
import { holdsSecret } from "@/lib/domain/text/secrets";
import { readDatabaseUrl } from "./database-url";
import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";
import { url } from "./values";

export interface ProjectConnection {
  id: string;
  authUrl: string;
  key: ServiceKey;
  readerUrl?: string;
}

export const SANDBOX_ID = "sandbox";
const PROJECT_VARIABLE = /SUPABASE_(URL|AUTH_URL|READER_URL|SERVICE_ROLE_KEY|SECRET_KEY|ANON_KEY|PUBLISHABLE_KEY)$/i;

function readAuthUrl(env: Environment, prefix: string): string {
  const name = env[`${prefix}SUPABASE_AUTH_URL`] ? `${prefix}SUPABASE_AUTH_URL` : `${prefix}SUPABASE_URL`;
  const given = url(env, name, ["https", "http"], "https://your-project.supabase.co");
  if (!given)
    throw new OperatorError(
      `${name} is missing. Set it to the project's URL, or set ${prefix}SUPABASE_AUTH_URL to a GoTrue base URL.`,
    );
  if (given.username || given.search || given.hash)
    throw new OperatorError(`${name} must be a plain URL, with no user name, ? or #.`);
  if (holdsSecret(given.href))
    throw new OperatorError(`${name} seems to contain a key. Move the key to its own variable.`);
  if (/(^|\.)supabase\.com$/.test(given.hostname)) {
    throw new OperatorError(
      `${name} is the URL of Supabase's dashboard. Use the Project URL, which ends in .supabase.co.`,
    );
  }
  const base = given.origin + given.pathname.replace(/\/+$/, "");
  return name.endsWith("AUTH_URL") ? base : `${base.replace(/\/(auth|rest)\/v1$/, "")}/auth/v1`;
}

function readProject(env: Environment, id: string, prefix: string): ProjectConnection {
  const authUrl = readAuthUrl(env, prefix);
  const names = [`${prefix}SUPABASE_SERVICE_ROLE_KEY`, `${prefix}SUPABASE_SECRET_KEY`];
  const name = names.find((each) => env[each]);
  if (!name) throw new OperatorError(`${names[0]} is missing. Set it, or ${names[1]}, to the project's secret key.`);
  const key = ServiceKey.from(env[name] ?? "");
  if (!key.ok) throw new OperatorError(`${name} ${key.problem.message}`);
  return { id, authUrl, key: key.value, readerUrl: readDatabaseUrl(env, `${prefix}SUPABASE_READER_URL`) };
}

export function listedProjects(env: Environment): string[] {
  return (env.LINKDESK_PROJECTS ?? "")
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/**
 * Reads the real projects. With none, Linkdesk runs as a demo, so a project that is only partly configured is an error.
 */
export function readProjects(env: Environment): ProjectConnection[] {
  const ids = listedProjects(env).filter((id) => id !== SANDBOX_ID);
  if (ids.some((id) => !/^[a-z][\w-]{0,39}$/.test(id)) || new Set(ids).size < ids.length) {
    throw new OperatorError(
      "LINKDESK_PROJECTS must list distinct names that start with a letter, such as prod,staging.",
    );
  }
  if (ids.length > 0) return ids.map((id) => readProject(env, id, `${id.toUpperCase().replaceAll("-", "_")}_`));

  const traces = Object.keys(env).filter((name) => PROJECT_VARIABLE.test(name));
  if (traces.some((name) => name.startsWith("SUPABASE_"))) return [readProject(env, ONLY_PROJECT, "")];
  if (traces.length === 0) return [];
  throw new OperatorError(
    `SUPABASE_URL is missing, though ${traces[0]} is set. Set SUPABASE_URL, or name your projects in LINKDESK_PROJECTS.`,
  );
}
