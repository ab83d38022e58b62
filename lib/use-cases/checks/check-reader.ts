import type { Proof } from "@/lib/adapters/directory/proof";
import { type Check, shownState } from "@/lib/domain/policy/check";
import { may } from "@/lib/domain/staff/roles";
import type { Adapters, Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { variable } from "./server-checks";

const name = "Database connection";

/** Linkdesk works without the database connection, so only a problem that someone must fix counts as failed. */
function checkOf(project: Project, { state, cause, text }: Proof): Check {
  if (state === "ok") return { name, state: "ok", text };
  const url = variable(project, "SUPABASE_READER_URL");
  if (cause === "unsafe script")
    return {
      name,
      state: "failed",
      text: `${url} is not safe. ${text} Until then, Linkdesk generates links without the database connection.`,
    };
  return {
    name,
    state: shownState(state),
    text: `${url} is not used. Linkdesk keeps working without the database connection. ${text}`,
  };
}

export async function checkReader({ db }: Adapters, project: Project): Promise<Check[]> {
  const latest = db.selectFrom("links").select("account_id").where("project", "=", project.id).orderBy("id", "desc");
  const found = await project.directory.check((await latest.limit(1).executeTakeFirst())?.account_id);
  if (!found) return [];
  return [checkOf(project, found), ...found.risks.map((text): Check => ({ name, state: "warning", text }))];
}

/** The ids of the projects whose database was last seen with a script that has a security hole. It makes no calls. */
export function projectsWithUnsafeScript({ actor, connections }: Context): string[] {
  if (!may(actor.role, "policy.edit")) return [];
  return connections.filter(({ directory }) => directory.hasUnsafeScript).map(({ id }) => id);
}

/** For `doctor`, which explains why statuses are vague. Settings does not mention features that are off. */
export function noReader(project: Project): Check {
  const text = `${variable(project, "SUPABASE_READER_URL")} is not set. This read-only connection is optional. Without it, Linkdesk cannot tell that a link was used, and account searches are slower. To set it up, start with linkdesk reader sql.`;
  return { name, state: "ok", text };
}
