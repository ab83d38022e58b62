import { fail, type Problem } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import { type Findings, rules } from "@/lib/domain/rules/rules";
import type { ActionOutcome } from "@/lib/use-cases/audit-log/audited";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import type { InformedAttempt } from "./attempt";
import { factsAfter } from "./facts-after";
import type { Generated } from "./generate";
import { stopIfBeyondApproval } from "./link-approval";

/** What the rules make of GoTrue's reply. */
export interface CheckedReply extends Omit<Findings, "stops"> {
  stop: Problem | null;
  facts: Facts;
}

export async function stopBeforeGenerating(attempt: InformedAttempt): Promise<Problem | null> {
  const { project, request, facts } = attempt;
  const [stop] = rules(facts, request, rulesPolicyOf(project)).stops;
  return stop ?? stopIfBeyondApproval(attempt, facts, facts.account);
}

/** The reply can show what was not known before, such as a ban or a protection of an account that was not looked up. */
export async function checkReply(attempt: InformedAttempt, { replies, oldHalf }: Generated): Promise<CheckedReply> {
  const { project, request } = attempt;
  const facts = await factsAfter(attempt, replies);
  const { stops, notes, noted } = rules({ ...facts, newHalfOnly: oldHalf !== null }, request, rulesPolicyOf(project));
  const stop = stops[0] ?? (await stopIfBeyondApproval(attempt, facts, replies.last.account));
  return { stop, facts, notes, noted };
}

/** The link exists at GoTrue, and nobody is shown it. */
export function withheld({ replies }: Generated, stop: Problem): ActionOutcome<never> {
  return { result: fail(stop), event: { outcome: "withheld", accountId: replies.last.account.id } };
}
