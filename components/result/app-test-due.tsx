import type { ReactNode } from "react";
import { may } from "@/lib/domain/staff/roles";
import type { DeskProject } from "@/lib/domain/views/project";

export function AppTestDue({ project }: { project: DeskProject }): ReactNode {
  // In a new tab, since leaving this one would lose the link.
  const test = (
    <a className="text-accent-ink underline" href={`/settings?project=${project.id}#app`} target="_blank">
      Run the app test
    </a>
  );
  return (
    <p className="text-soft text-xs">
      Links have not been tested with your app. {may(project.role, "policy.edit") ? test : "An admin can test one"}.
    </p>
  );
}
