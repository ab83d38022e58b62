import { fullLimit, takeHit } from "@/lib/adapters/store/limits";
import type { EventFacts } from "@/lib/domain/audit-log/event";
import { fail, type Failure, type Problem } from "@/lib/domain/result/result";
import { MINUTE } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { refusalOf } from "./audited";

const LOGGED = { most: 20, windowMs: 15 * MINUTE };

/**
 * For a refusal that no other limit counts, and that a caller could repeat until the disk is full. Each cause has its
 * own limit, so that a flood of one cannot hide another. The last event before logging pauses is marked `lastLogged`.
 */
export async function logRefusalSparingly(
  { db, auditLog, logFault }: Adapters,
  event: EventFacts,
  problem: Problem,
): Promise<Failure> {
  const limits = [{ ...LOGGED, bucket: `refusals of ${event.by.email} for ${problem.code}` }];
  async function logWithinLimit(): Promise<void> {
    if (await fullLimit(db, limits, Date.now())) return;
    await auditLog.write(async (trx, append) => {
      if (await takeHit(trx, limits, Date.now())) return;
      const lastLogged = (await fullLimit(trx, limits, Date.now())) ? true : undefined;
      append(refusalOf({ ...event, detail: { ...event.detail, lastLogged } }, problem));
    });
  }
  await logWithinLimit().catch(logFault);
  return fail(problem);
}
