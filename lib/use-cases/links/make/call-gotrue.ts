import type { GoTrue } from "@/lib/adapters/gotrue/client";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { LinkReply } from "@/lib/domain/link/server";
import { changesEmail, type LinkType, typesIn } from "@/lib/domain/link/types";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { stop } from "@/lib/domain/rules/stops";

export interface Replies {
  /** In the order in which they were generated. Those of a type that was not asked for are never shown. */
  all: (LinkReply & { type: LinkType })[];
  last: LinkReply;
  secureChange: boolean | undefined;
}

type Known = Pick<Facts, "account" | "secureChange">;

function typesToMake({ type, newEmail }: LinkRequest, { account, secureChange }: Known): LinkType[] {
  if (!changesEmail(type)) return typesIn(type);
  if (secureChange === false) return ["email_change_new"];
  // A link for a mistyped email would confirm the corrected one, even after it has expired, so both must be replaced.
  const mayBeAnother = !account || (account.newEmail !== null && account.newEmail !== newEmail);
  // The new email's link goes first: it is the one that a stranger may hold.
  return type === "email_change" || mayBeAnother ? ["email_change_new", "email_change_current"] : typesIn(type);
}

function withConsequence(problem: Problem, halfMade: boolean): Problem {
  if (halfMade)
    return {
      ...problem,
      message: `Only one of the two links could be generated, so neither is shown. ${problem.message}`,
    };
  if (!problem.uncertain) return problem;
  return {
    ...problem,
    message: `${problem.message} Linkdesk cannot tell whether a link was generated. If it was, any earlier link of this type no longer works.`,
  };
}

/**
 * Generates one link after the other, since two calls at once overwrite each other's code. If a pair fails halfway,
 * `halfStamp` is the stamp that its first call left on the account.
 */
export async function callGoTrue(
  gotrue: GoTrue,
  request: LinkRequest,
  facts: Known,
): Promise<Result<Replies> & { halfStamp?: number }> {
  const { email, password, newEmail, metadata, redirectTo } = request;
  const all: Replies["all"] = [];
  let { secureChange } = facts;
  for (const type of typesToMake(request, facts)) {
    const reply = await gotrue.generateLink({
      type,
      email,
      password,
      new_email: newEmail,
      data: metadata,
      redirect_to: redirectTo || undefined,
    });
    if (reply.ok) all.push({ ...reply.value, type });
    else if (reply.problem.code === "secure_change_off" && request.type !== "email_change_current")
      secureChange = false;
    else
      return {
        ...fail(withConsequence(reply.problem, all.length > 0)),
        halfStamp: all[0]?.account.stamps.emailChange ?? undefined,
      };
  }
  if (all.some(({ type }) => type === "email_change_current")) secureChange = true;
  const last = all.at(-1);
  return last ? ok({ all, last, secureChange }) : fail(stop("secure_change_off"));
}
