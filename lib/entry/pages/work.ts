import { actsAs } from "@/lib/domain/api/token";
import { choiceNamed } from "@/lib/domain/link/types";
import { filtersSchema } from "@/lib/domain/audit-log/filters";
import { mayMake } from "@/lib/domain/rules/allowed";
import { parseInput } from "@/lib/domain/text/fields";
import { allowsPlayground, NOT_ON_PRODUCTION } from "@/lib/use-cases/playground/open-playground";
import { deskProject } from "@/lib/use-cases/projects/desk-project";
import { allProjects } from "@/lib/use-cases/projects/project";
import { lastFoundIntact } from "@/lib/use-cases/audit-log/breaks";
import { searchUnready } from "@/lib/use-cases/audit-log/find-events";
import { usesOf } from "@/lib/use-cases/audit-log/link-uses";
import { queryEvents } from "@/lib/use-cases/audit-log/query";
import { listStaff } from "@/lib/use-cases/staff/list-staff";
import { listTokens } from "@/lib/use-cases/tokens/list-tokens";
import { framedPage, projectPage } from "./frame";

const EVENTS_A_PAGE = 50;

export const loadDesk = projectPage("links.make", async (context, project, { email = "", type, reason = "" }) => ({
  project: await deskProject(context, project),
  start: { email, reason, type: choiceNamed(type) ?? "recovery" },
}));

export const loadLinks = projectPage("accounts.find", ({ actor }, project, { q, email, status, mine, before }) => ({
  traced: project.directory.hasIndex,
  inviting: mayMake(actor.role, "invite", project.policy)
    ? { canMail: project.mailer !== null, lifetimeSeconds: project.policy.lifetimeSeconds }
    : undefined,
  start: { project: project.id, q: q ?? email, status, mine, before },
}));

export const loadBulk = projectPage("bulk.run", async (context, project) => ({
  ...(await deskProject(context, project)),
  saml: Boolean((await project.probes.settings())?.saml),
}));

export const loadPlayground = projectPage(
  "playground.use",
  ({ publicUrl }, project) => ({
    project: project.id,
    apiUrl: `${publicUrl}/api/projects/${project.id}`,
    sandbox: project.sandbox !== null,
    authUrl: project.sandbox?.settings.externalUrl ?? project.gotrue.authUrl,
    refusal: allowsPlayground(project) ? undefined : NOT_ON_PRODUCTION.message,
  }),
  allowsPlayground,
);

export const loadHistory = framedPage("history.read", async (context, query) => {
  const filters = parseInput(filtersSchema, query);
  const problem = filters.ok ? (filters.value.q ? await searchUnready(context) : null) : filters.problem;
  const events =
    filters.ok && !problem ? await queryEvents(context, filters.value, context.actor.projects, EVENTS_A_PAGE + 1) : [];
  return {
    query,
    staff: [
      ...(await listStaff(context)).map(({ email }) => email),
      ...(await listTokens(context.db)).map(({ name }) => actsAs(name)),
    ],
    problem,
    events: events.slice(0, EVENTS_A_PAGE),
    uses: await usesOf(context, events),
    projectNames: new Map((await allProjects(context)).map(({ id, policy }) => [id, policy.name])),
    intactAt: await lastFoundIntact(context),
    before: events[EVENTS_A_PAGE] && events[EVENTS_A_PAGE - 1]?.seq,
  };
});
