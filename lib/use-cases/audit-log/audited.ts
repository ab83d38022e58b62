import type { Append } from "@/lib/adapters/chain/audit-log";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { EventFacts, NewEvent } from "@/lib/domain/audit-log/event";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, type Failure, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";

export interface ActionOutcome<T> {
  /** Use a function for a success whose value needs the `seq` of the outcome's event. */
  result: Result<T> | ((seq: number) => T);
  /** Facts for the event that are known only after acting. */
  event?: Partial<NewEvent>;
  /** Rows to commit together with the outcome, whose `seq` it is given. */
  alongside?: (trx: Db, seq: number, append: Append) => Promise<void>;
}

export function refusalOf(event: EventFacts, problem: Problem): NewEvent {
  return { ...event, outcome: "refused", detail: { ...event.detail, cause: problem.code } };
}

/** The request is refused even if the refusal cannot be logged. */
export async function logRefusal(
  adapters: Adapters,
  event: EventFacts,
  problem: Problem,
  outcome: "refused" | "failed" = "refused",
): Promise<Failure> {
  await adapters.auditLog.add({ ...refusalOf(event, problem), outcome }).catch(adapters.logFault);
  return fail(problem);
}

/**
 * Logs the intent, acts, and logs the outcome. Nothing is done unless the intent was logged, and nothing is returned
 * unless the outcome was. `admit` runs in the intent's transaction and may still refuse.
 */
export async function audited<T>(
  adapters: Adapters,
  event: EventFacts,
  act: () => Promise<ActionOutcome<T>>,
  admit?: (trx: Db) => Promise<Problem | null>,
): Promise<Result<T>> {
  const { auditLog, logFault } = adapters;
  const intent = await auditLog
    .write(async (trx, append): Promise<Result<number>> => {
      const problem = await admit?.(trx);
      if (!problem) return ok(append({ ...event, outcome: "intent" }));
      append(refusalOf(event, problem));
      return fail(problem);
    })
    .catch((error: unknown) => {
      logFault(error);
      return fail(problemFor("store_failed", "before acting"));
    });
  if (!intent.ok) return intent;

  const {
    result,
    event: more,
    alongside,
  } = await act().catch((error: unknown): ActionOutcome<T> => {
    logFault(error);
    return {
      result: fail({ ...problemFor("store_failed", "while acting"), uncertain: true }),
    };
  });
  const problem = "problem" in result ? result.problem : undefined;
  const outcome = !problem ? "ok" : problem.uncertain ? "unknown" : "failed";
  const detail = { ...event.detail, ...more?.detail, cause: problem?.code };
  try {
    const outcomeSeq = await auditLog.write(async (trx, append) => {
      const seq = append({ ...event, outcome, ...more, detail, intent: intent.value });
      await alongside?.(trx, seq, append);
      return seq;
    });
    return typeof result === "function" ? ok(result(outcomeSeq)) : result;
  } catch (error) {
    logFault(error);
    return fail({ ...problemFor("store_failed", "after acting"), uncertain: true });
  }
}
