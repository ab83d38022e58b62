import { actsAs } from "@/lib/domain/api/token";
import type { Revoked } from "@/lib/domain/link/revoke-all";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import type { Context } from "@/lib/use-cases/context";
import { allProjects } from "@/lib/use-cases/projects/project";
import { type TokenPeriod, tokenPeriods } from "@/lib/use-cases/tokens/token-periods";
import { awaitLinksUnderWay } from "./links-under-way";
import { type LinkFilter, revokeMany } from "./revoke-many";

interface Scope {
  which: LinkFilter;
  /** The names under which such links are generated. */
  makers: string[];
  /** The staff member who chose, and so knows, the password of every account that they signed up. */
  passwordsChosenBy?: string;
  reason: string;
}

const UNDER_WAY = "Supabase was still generating a link. Revoke again in a minute.";

/**
 * Matches by the time of the link's intent, when the token was last checked. The link's own row may be newer than the
 * next token with that name.
 */
function madeWith(tokens: TokenPeriod[]): LinkFilter {
  return (link) => {
    const intentAt = link
      .selectFrom("events as outcome")
      .innerJoin("events as intent", "intent.seq", "outcome.intent")
      .select("intent.at")
      .whereRef("outcome.seq", "=", "links.id");
    const askedAt = link.fn.coalesce(intentAt, "links.created_at");
    return link.or(
      tokens.map(({ staff, from, until }) =>
        link.and([
          link("staff", "=", staff),
          link(askedAt, ">=", from),
          link(askedAt, "<=", until ?? Number.MAX_SAFE_INTEGER),
        ]),
      ),
    );
  };
}

function approvedBy(email: string): LinkFilter {
  return (link) =>
    link("approval_id", "in", link.selectFrom("approvals").select("approvals.id").where("answered_by", "=", email));
}

/** `withSandbox` is false in a terminal: the sandbox lives inside the running Linkdesk. */
async function revokeStep(
  context: Context<EventActor>,
  { which, makers, passwordsChosenBy, reason }: Scope,
  before: number | undefined,
  withSandbox: boolean,
): Promise<Result<Revoked>> {
  const unfinished = before === undefined ? await awaitLinksUnderWay(context.db, makers) : [];
  const projects = (await allProjects(context)).filter(({ sandbox }) => withSandbox || !sandbox);
  const step = await revokeMany(context, projects, which, reason, before, passwordsChosenBy);
  if (!step.ok || unfinished.length === 0) return step;
  const { failed, causes = [] } = step.value;
  return ok({ ...step.value, failed: [...failed, ...unfinished], causes: [...causes, UNDER_WAY] });
}

/**
 * The links that a person generated or approved, and those of every token that they were shown, even one that is kept.
 */
export async function revokeLinksOf(
  context: Context<EventActor>,
  { email, before }: { email: string; before?: number },
  withSandbox = true,
): Promise<Result<Revoked>> {
  const tokens = await tokenPeriods(context.db, { shown_to: email });
  const approved = await context.db
    .selectFrom("approvals")
    .select("asker")
    .distinct()
    .where("answered_by", "=", email)
    .execute();
  const scope: Scope = {
    which: (link) => link.or([link("staff", "=", email), approvedBy(email)(link), madeWith(tokens)(link)]),
    makers: [email, ...approved.map(({ asker }) => asker), ...tokens.map(({ staff }) => staff)],
    passwordsChosenBy: email,
    reason: `${email} was disabled`,
  };
  return revokeStep(context, scope, before, withSandbox);
}

/** Without `createdAt`, it covers every token that has had the name, since a command cannot tell them apart. */
export async function revokeLinksOfToken(
  context: Context<EventActor>,
  { name, createdAt, before }: { name: string; createdAt?: number; before?: number },
  withSandbox = true,
): Promise<Result<Revoked>> {
  const tokens = await tokenPeriods(context.db, { name, ...(createdAt && { created_at: createdAt }) });
  if (tokens.length === 0)
    return refuse("token_not_found", `There has never been a token named ${name}. Check the name.`);
  const scope: Scope = {
    which: createdAt ? madeWith(tokens) : (link) => link("staff", "=", actsAs(name)),
    makers: [actsAs(name)],
    reason: `The token ${name} was revoked`,
  };
  return revokeStep(context, scope, before, withSandbox);
}
