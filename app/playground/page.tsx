import type { ReactNode } from "react";
import { Playground } from "@/components/playground/playground";
import { ProjectShell } from "@/components/shell/project-shell";
import { Notice } from "@/components/ui/notice";
import { loadPlayground } from "@/lib/entry/pages/work";

export const metadata = { title: "Playground" };

export default async function Page(): Promise<ReactNode> {
  const { frame, view } = await loadPlayground();
  return (
    <ProjectShell frame={frame} path="/playground" title="Playground">
      {view &&
        (view.refusal ? (
          <Notice kind="stop">
            {view.refusal} Choose one of those at the top of the page. If there is none, whoever runs Linkdesk can add
            LINKDESK_SANDBOX=true to .env and restart it.
          </Notice>
        ) : (
          <Playground {...view} />
        ))}
    </ProjectShell>
  );
}
