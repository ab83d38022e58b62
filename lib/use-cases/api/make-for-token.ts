import type { Db } from "@/lib/adapters/store/schema/tables";
import type { LinkRequest } from "@/lib/domain/link/schema";
import { fail, type Problem, type Result } from "@/lib/domain/result/result";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import type { Context } from "@/lib/use-cases/context";
import { makeLinkIn } from "@/lib/use-cases/links/make/make-link";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { logRefusal } from "@/lib/use-cases/audit-log/audited";
import { countCall, tokenEnded } from "@/lib/use-cases/tokens/guard-token";

/** What Linkdesk adds to GoTrue's reply. It holds no secret. */
export interface DeskField {
  link_id: number;
  expires_at: string | null;
  notes: { code: string; message: string }[];
}

export function deskField({ id, expiresAt, notes }: MadeLinks): DeskField {
  return {
    link_id: id,
    expires_at: expiresAt === null ? null : new Date(expiresAt).toISOString(),
    notes: notes.map(({ code, message }) => ({ code, message })),
  };
}

interface Checks {
  /** Returns the reason why this route may not make a link in this project, if there is one. */
  closed: (project: Project) => Problem | null;
  admit?: (trx: Db) => Promise<Problem | null>;
}

/** Counts the call against the token's limit, and then makes the link like any other. */
export async function makeForToken(
  context: Context,
  request: LinkRequest,
  { closed, admit }: Checks,
): Promise<Result<MadeLinks>> {
  const limited = await countCall(context);
  const project = limited ? fail(limited) : await openProject(context, request.project);
  if (!project.ok) return project;
  const { type, email, reason } = request;
  const refusal = closed(project.value);
  if (refusal) {
    const event = { by: context.actor, action: `link.${type}`, project: request.project, reason } as const;
    return logRefusal(context, { ...event, accountEmail: email }, refusal);
  }
  const redirectTo = request.redirectTo || (project.value.policy.defaultRedirects[type] ?? "");
  return makeLinkIn(
    context,
    project.value,
    // An admin allowed this stop to be lifted by giving the token these types, with approval where the project needs
    // it.
    { ...request, redirectTo, lifted: ["moves_alone"] },
    { claim: async (trx) => (await tokenEnded(trx, context.actor)) ?? (await admit?.(trx)) ?? null },
  );
}
