import { refuse, type Result } from "@/lib/domain/result/result";
import type { Role } from "@/lib/domain/staff/roles";
import type { Context } from "@/lib/use-cases/context";
import { findMember } from "./list-staff";

interface Access {
  email: string;
  role: Role;
  projects: string[] | null;
}

/**
 * Refuses access to a project that does not exist. A name that the member already has may stay, because it gives access
 * to that project's history.
 */
export function withKnownProjects<Input extends Access, Output>(
  useCase: (context: Context, input: Input) => Promise<Result<Output>>,
): (context: Context, input: Input) => Promise<Result<Output>> {
  return async (context, input) => {
    const known = [
      ...context.connections.map(({ id }) => id),
      ...((await findMember(context, input.email))?.projects ?? []),
    ];
    const unknown = input.projects?.find((id) => !known.includes(id));
    if (unknown === undefined) return useCase(context, input);
    return refuse("project_unknown", `There is no project named ${unknown}. Reload the page, and choose again.`, {
      field: "projects",
    });
  };
}
