import { PolicyForm } from "@/components/settings/policy-form";
import { ProjectShell } from "@/components/shell/project-shell";
import { continueDestination } from "@/lib/messages/download-continue-page";
import { basisOf } from "@/lib/projects/save-policy";
import { guardedPage } from "@/lib/web/page";

export const metadata = { title: "Settings" };

export default guardedPage("policy.edit", (actor, query) => (
  <ProjectShell actor={actor} path="/settings" title="Settings" asked={query.project}>
    {(project) => (
      <PolicyForm
        project={project.id}
        authUrl={project.gotrue.authUrl}
        policy={project.policy}
        basis={basisOf(project)}
        canMail={project.mailer !== null}
        destination={continueDestination(project).url}
      />
    )}
  </ProjectShell>
));
