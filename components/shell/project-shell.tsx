import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { ProjectFrame } from "@/lib/domain/views/frame";
import { ProjectSwitcher } from "./project-switcher";
import { type Place, Shell } from "./shell";

interface Props extends Place {
  frame: ProjectFrame;
  children: ReactNode;
}

export function ProjectShell({ frame, path, title, children }: Props): ReactNode {
  const { usable, current, unconfirmed, faults, problem } = frame;
  const review = path !== "/settings" && (
    <LinkButton small href={`/settings?project=${current?.id}`}>
      Review the settings
    </LinkButton>
  );
  return (
    <Shell
      {...{ frame, path, title }}
      project={current}
      faults={path === "/settings" ? [] : faults}
      switcher={<ProjectSwitcher {...{ path, usable, current }} />}
    >
      {unconfirmed && (
        <Notice kind="note" actions={review}>
          This project’s URL or name has changed since its settings were saved. Only admins can use the project until an
          admin reviews the settings and saves them.
        </Notice>
      )}
      <ProblemAlert problem={problem} />
      {children}
    </Shell>
  );
}
