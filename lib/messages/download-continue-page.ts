import { type Destination, destinationOf } from "@/lib/links/link-address";
import { openProject, type Project } from "@/lib/projects/project";
import { ok, type Result } from "@/lib/result";
import type { Actor } from "@/lib/staff/roles";
import { continuePage } from "./continue-page";

export function continueDestination({ policy, gotrue, sandbox }: Project): Destination {
  return destinationOf(policy, `${sandbox?.settings.externalUrl ?? gotrue.authUrl}/verify`);
}

export async function downloadContinuePage(actor: Actor, input: { project: string }): Promise<Result<Response>> {
  const project = await openProject(actor, input.project);
  if (!project.ok) return project;
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "content-disposition": 'attachment; filename="continue.html"',
  };
  return ok(new Response(continuePage(continueDestination(project.value)), { headers }));
}
