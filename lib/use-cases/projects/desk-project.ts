import { routesOf } from "@/lib/domain/link/link-address";
import type { Actor } from "@/lib/domain/staff/roles";
import type { DeskProject } from "@/lib/domain/views/project";
import { SAMPLE_ACCOUNTS } from "@/lib/sandbox/state/samples";
import type { Project } from "./project";
import { rulesPolicyOf } from "./rules-policy";

export function deskProject({ role }: Actor, project: Project): DeskProject {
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
    confirmRoute: routesOf(project).confirmRoute,
    wrongRoutes,
    passwordPage: rulesPolicyOf(project).passwordPage,
    supportTypes,
    sendOnly,
    adminsNeedApproval: policy.adminsNeedApproval,
  };
}
