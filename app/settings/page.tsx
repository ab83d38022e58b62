import { PolicyForm } from "@/components/settings/policy-form";
import { ProjectShell } from "@/components/shell/project-shell";
import { guardedPage } from "@/lib/web/page";

export const metadata = { title: "Settings" };

export default guardedPage("policy.edit", (actor, query) => (
  <ProjectShell actor={actor} path="/settings" title="Settings" asked={query.project}>
    {({ id, gotrue, policy }) => <PolicyForm project={id} authUrl={gotrue.authUrl} policy={policy} />}
  </ProjectShell>
));
