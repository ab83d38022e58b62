import type { EventActor } from "@/lib/domain/audit-log/event";
import type { Context } from "@/lib/use-cases/context";
import { setHalt } from "./halt-run";

/** Cancels the runs that `email` started and that still have rows waiting, and returns their number. */
export function cancelRunsOf({ auditLog, actor }: Context<EventActor>, email: string): Promise<number> {
  return auditLog.write(async (trx, append) => {
    const runs = await trx
      .selectFrom("runs")
      .selectAll()
      .where("staff", "=", email)
      .where((run) => run.or([run("halted", "is", null), run("halted", "=", "paused")]))
      .where(({ exists, selectFrom }) =>
        exists(
          selectFrom("run_rows").select("position").whereRef("run_id", "=", "runs.id").where("state", "=", "waiting"),
        ),
      )
      .execute();
    for (const run of runs) await setHalt(trx, append, actor, run, "cancelled");
    return runs.length;
  });
}
