import * as z from "zod/mini";
import { parseRedirect } from "@/lib/domain/link/redirect";
import type { CheckedRedirect } from "@/lib/domain/link/server";
import { ok, type Result } from "@/lib/domain/result/result";
import { parsedText, projectField } from "@/lib/domain/text/fields";
import type { Context } from "@/lib/use-cases/context";
import { onApp } from "@/lib/use-cases/projects/app-url";
import { openProject } from "@/lib/use-cases/projects/project";

export const redirectSchema = z.object({ project: projectField, to: parsedText(parseRedirect) });

/** Null when GoTrue does not say. */
export async function checkRedirect(
  context: Context,
  { project: id, to }: z.infer<typeof redirectSchema>,
): Promise<Result<CheckedRedirect | null>> {
  const project = await openProject(context, id);
  if (!project.ok) return project;
  const asked = await onApp(project.value, to);
  const landing = await project.value.probes.redirect(asked);
  return ok(landing ? { ...landing, asked } : null);
}
