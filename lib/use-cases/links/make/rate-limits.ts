import { type Full, fullLimit, latestHit, type Limit, returnHit, takeHit } from "@/lib/adapters/store/limits";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import { counted, HOUR, waitInWords } from "@/lib/domain/text/time";
import type { Context } from "@/lib/use-cases/context";

type LinkLimit = Limit & { who: string };

const accountBucket = ({ project, email }: LinkRequest): string => `links for ${project} ${email}`;

/** A bulk row does not count against the admin. Nor can others use up an account's limit to block a forced reset. */
function limitsFor(context: Context, request: LinkRequest): LinkLimit[] {
  const { run, forced } = request;
  const { linksPerHour, linksPerAccountPerHour } = context.config;
  const own = { bucket: `links by ${context.actor.id}`, most: linksPerHour, windowMs: HOUR, who: "You have generated" };
  const account = {
    bucket: accountBucket(request),
    most: linksPerAccountPerHour,
    windowMs: HOUR,
    who: "This account has had",
  };
  // A token has a limit of its own, which counted this call when it came in.
  return run || context.actor.token ? [account] : forced ? [own] : [own, account];
}

function explain(full: Full<LinkLimit> | null): Problem | null {
  return (
    full && {
      code: "rate_limited",
      message: `${full.limit.who} ${counted(full.limit.most, "link")} within an hour, which is the limit. Try again in ${waitInWords(full.waitMs)}.`,
      waitMs: full.waitMs,
    }
  );
}

export async function countLink(context: Context, trx: Db, request: LinkRequest): Promise<Problem | null> {
  return explain(await takeHit(trx, limitsFor(context, request), Date.now()));
}

/**
 * Call this in the transaction that counted the link. It returns a function that takes the link off the account's count
 * again. The account's lock keeps its links apart, so the time tells this one from the others.
 */
export async function undoForCount(trx: Db, request: LinkRequest): Promise<(later: Db) => Promise<void>> {
  const bucket = accountBucket(request);
  const at = await latestHit(trx, bucket);
  return (later) => returnHit(later, bucket, at);
}

/** Asks without counting. */
export async function limitInTheWay(context: Context, request: LinkRequest): Promise<Problem | null> {
  return explain(await fullLimit(context.db, limitsFor(context, request), Date.now()));
}
