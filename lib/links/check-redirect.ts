import * as z from "zod/mini";
import type { RedirectVerdict } from "@/lib/gotrue/probes";
import { openProject } from "@/lib/projects/project";
import { ok, type Result } from "@/lib/result";
import type { Actor } from "@/lib/staff/roles";
import { parsedText, projectField } from "@/lib/text/fields";
import { parseRedirect } from "./redirect";

export const redirectSchema = z.object({ project: projectField, to: parsedText(parseRedirect) });

/** Null when GoTrue does not say. */
export async function checkRedirect(
  actor: Actor,
  { project: id, to }: z.infer<typeof redirectSchema>,
): Promise<Result<RedirectVerdict | null>> {
  const project = await openProject(actor, id);
  return project.ok ? ok((await project.value.probes.redirect(to)) ?? null) : project;
}
