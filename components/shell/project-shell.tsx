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
      Review the policy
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
          This project’s address or name has changed since its policy was saved. Only admins can use it until one of
          them checks the policy and saves it.
        </Notice>
      )}
      <ProblemAlert problem={problem} />
      {children}
    </Shell>
  );
}
