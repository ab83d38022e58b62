import type { Check } from "@/lib/domain/policy/check";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { variable } from "./server-checks";

const name = "Reader";

/** The desk works without it, so only what someone must mend counts as failed. */
export async function checkReader({ db }: Adapters, project: Project): Promise<Check[]> {
  const latest = db.selectFrom("links").select("account_id").where("project", "=", project.id).orderBy("id", "desc");
  const found = await project.directory.check((await latest.limit(1).executeTakeFirst())?.account_id);
  if (!found) return [];
  const unused = `${variable(project, "SUPABASE_READER_URL")} is not used, and the desk works without it. ${found.text}`;
  return [
    found.state === "proved"
      ? { name, state: "ok", text: found.text }
      : { name, state: found.state === "wrong" ? "failed" : "warning", text: unused },
    ...found.risks.map((text): Check => ({ name, state: "warning", text })),
  ];
}

/** For `doctor`, which says why statuses are vague. Settings keeps quiet about what is not switched on. */
export function noReader(project: Project): Check {
  const text = `${variable(project, "SUPABASE_READER_URL")} is not set, so the desk cannot tell that a link was used, and searches scan. See linkdesk reader sql.`;
  return { name, state: "ok", text };
}
