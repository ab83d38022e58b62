import type { DeskProject } from "@/lib/domain/views/project";
import { SAMPLE_ACCOUNTS } from "@/lib/sandbox/state/samples";
import type { Context } from "@/lib/use-cases/context";
import { appTestForDesk } from "./app-test-state";
import type { Project } from "./project";
import { rulesPolicyOf } from "./rules-policy";

export async function deskProject({ actor: { role }, db }: Context, project: Project): Promise<DeskProject> {
  const { confirmRoute, appUrl, passwordPage, signInPage, pageOutdated, pageBeforeAnyToken } = rulesPolicyOf(project);
  const { id, sandbox, policy, wrongRoutes } = project;
  const { name, production, lifetimeSeconds, redirectPresets, defaultRedirects, supportTypes, sendOnly } = policy;
  return {
    id,
    sandbox: sandbox !== null,
    canMail: project.mailer !== null,
    traced: project.directory.hasIndex,
    samples: sandbox ? SAMPLE_ACCOUNTS.map(({ email, label }) => ({ email, label })) : [],
    role,
    name,
    production,
    lifetimeSeconds,
    redirectPresets,
    defaultRedirects,
    confirmRoute,
    appUrl,
    wrongRoutes,
    passwordPage,
    signInPage,
    pageOutdated,
    pageBeforeAnyToken,
    appTest: await appTestForDesk(db, project),
    supportTypes,
    sendOnly,
    adminsNeedApproval: policy.adminsNeedApproval,
  };
}
