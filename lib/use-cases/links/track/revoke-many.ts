import type { Expression, ExpressionBuilder, SqlBool } from "kysely";
import pMap from "p-map";
import { SANDBOX_ID } from "@/lib/adapters/config/projects";
import type { Tables } from "@/lib/adapters/store/schema/tables";
import type { Revoked } from "@/lib/domain/link/revoke-all";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { isOutage } from "@/lib/domain/result/failures";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { withAccountLock } from "@/lib/use-cases/accounts/account-lock";
import { setPassword, unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { endLink } from "./end-link";
import { type Traced, traceLinks } from "./trace-links";
import { type Tracked, trackLinks } from "./track-links";

const STEP = 50;

export type LinkFilter = (links: ExpressionBuilder<Tables, "links">) => Expression<SqlBool>;

/** The password of a sign-up link outlives the link, and would work once the account is confirmed in any other way. */
async function discardChosenPassword(
  context: Context<EventActor>,
  project: Project,
  { link, account }: Tracked,
  reason: string,
): Promise<Result<unknown>> {
  if (link.type !== "signup" || !account || account.confirmedAt !== null || account.lastSignInAt !== null)
    return ok(null);
  const event = { by: context.actor, action: "account.discard_password", reason } as const;
  return withAccountLock(context, project, account.email, () =>
    setPassword(context, project, account, unguessablePassword(), event),
  );
}

/** Revokes one batch of the links of a person, token or run. The caller repeats it, so that no request takes long. */
export async function revokeMany(
  context: Context<EventActor>,
  projects: Project[],
  which: LinkFilter,
  reason: string,
  before?: number,
  passwordsChosenBy?: string,
): Promise<Result<Revoked>> {
  const rows = await context.db
    .selectFrom("links")
    .selectAll()
    .where(which)
    .where("id", "<", before ?? Number.MAX_SAFE_INTEGER)
    .where("revoked_at", "is", null)
    .orderBy("id", "desc")
    .limit(STEP)
    .execute();

  const done: Revoked = { revoked: 0, failed: [], before: rows[STEP - 1]?.id ?? null };
  function failed(email: string, cause: string): void {
    done.failed.push(email);
    done.causes = [...new Set([...(done.causes ?? []), cause])];
  }
  function outOfReach({ link, expired, advice }: Traced): void {
    // A sandbox's links live in one process and open no real account.
    if (!expired && link.project !== SANDBOX_ID) failed(link.email, advice);
  }

  const traced = await traceLinks(context, projects, rows);
  traced.filter(({ project }) => !project).forEach(outOfReach);
  let outage: Problem | undefined;
  for (const project of projects) {
    const own = traced.filter((each) => each.project === project);
    const tracked = await trackLinks(
      context,
      project,
      own.map(({ link }) => link),
    );
    const down = tracked.find(({ problem }) => problem && isOutage(problem))?.problem;
    if (down) {
      outage = down;
      done.failed.push(...own.map(({ link }) => link.email));
      continue;
    }
    await pMap(
      tracked,
      async (each, index) => {
        const trace = own[index];
        if (trace && !trace.sameServer && each.account === null) return outOfReach(trace);
        // A revoke delays the customer's next "forgot password" email, which is not worth it for a link that expired
        // long ago.
        if (each.status.revocable) {
          const ended = await endLink(context, project, each, reason);
          if (!ended.ok) failed(each.link.email, ended.problem.message);
          else if (ended.value.state === "revoked") done.revoked++;
        }
        if (each.link.staff !== passwordsChosenBy) return;
        const discarded = await discardChosenPassword(context, project, each, reason);
        if (!discarded.ok) failed(each.link.email, discarded.problem.message);
      },
      { concurrency: 8 },
    );
  }
  if (!outage) return ok(done);
  const left = `${done.failed.join(", ")}${done.before === null ? "" : ", and older ones"}`;
  return fail({ ...outage, message: `Some links may still work. ${outage.message} Not revoked: ${left}.` });
}
