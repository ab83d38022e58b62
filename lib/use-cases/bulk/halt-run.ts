import * as z from "zod/mini";
import type { Append } from "@/lib/adapters/chain/audit-log";
import type { Db, RunRow } from "@/lib/adapters/store/schema/tables";
import { type Halt, haltInWords, HALTS } from "@/lib/domain/bulk/run";
import type { EventActor } from "@/lib/domain/audit-log/event";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import type { Context } from "@/lib/use-cases/context";
import { settledEvents } from "@/lib/use-cases/audit-log/settled-events";
import { openRun, runSchema } from "./open-run";

/**
 * Whether the run is paused, cancelled or revoked. Inside a write to the audit log, that cannot change until it
 * commits.
 */
export async function haltOf(db: Db, run: string): Promise<Halt | null> {
  const { halted } = await db.selectFrom("runs").select("halted").where("id", "=", run).executeTakeFirstOrThrow();
  if (!halted) return null;
  const event = await settledEvents(db)
    .select(["seq", "staff", "at"])
    .where("action", "=", "bulk.halt")
    .where("detail", "like", `%${run}%`)
    .orderBy("seq", "desc")
    .limit(1)
    .executeTakeFirst();
  return { as: halted, seq: event?.seq ?? 0, by: event?.staff ?? null, at: event?.at ?? null };
}

export function halted(halt: Halt): Problem {
  const next =
    halt.as === "revoked" ? "Start a new run for the remaining rows." : "To continue the run anyway, try again.";
  return { code: "run_halted", message: `${haltInWords(halt)} ${next}` };
}

/** Returns the `seq` of its event. */
export async function setHalt(
  trx: Db,
  append: Append,
  by: EventActor,
  { id, project }: RunRow,
  as: Halt["as"],
): Promise<number> {
  await trx.updateTable("runs").set({ halted: as }).where("id", "=", id).execute();
  return append({ by, action: "bulk.halt", outcome: "ok", project, detail: { run: id, as } });
}

export const haltSchema = z.extend(runSchema, { as: z.enum(["paused", "cancelled"]) });

/** A halt is never weakened: a pause does not undo a cancellation, and nothing undoes a revoke. */
export async function haltRun(context: Context, { run, as }: { run: string; as: Halt["as"] }): Promise<Result<Halt>> {
  const opened = await openRun(context, run);
  if (!opened.ok) return opened;
  return context.auditLog.write(async (trx, append): Promise<Result<Halt>> => {
    const halt = await haltOf(trx, run);
    if (halt?.as === as) return ok(halt);
    if (halt && HALTS.indexOf(halt.as) > HALTS.indexOf(as)) return fail(halted(halt));
    const seq = await setHalt(trx, append, context.actor, opened.value.run, as);
    return ok({ as, seq, by: context.actor.email, at: Date.now() });
  });
}

export const resumeSchema = z.extend(runSchema, { seen: z.int() });

/** Lifts only the halt that the admin saw, whose `seq` is `seen`. */
export async function resumeRun(context: Context, { run, seen }: z.infer<typeof resumeSchema>): Promise<Result<null>> {
  const opened = await openRun(context, run);
  if (!opened.ok) return opened;
  const project = opened.value.project.id;
  return context.auditLog.write(async (trx, append): Promise<Result<null>> => {
    const halt = await haltOf(trx, run);
    if (!halt) return ok(null);
    if (halt.as === "revoked" || halt.seq !== seen) return fail(halted(halt));
    await trx.updateTable("runs").set({ halted: null }).where("id", "=", run).execute();
    append({ by: context.actor, action: "bulk.resume", outcome: "ok", project, detail: { run } });
    return ok(null);
  });
}

export async function viewHalt(context: Context, { run }: { run: string }): Promise<Result<Halt | null>> {
  const opened = await openRun(context, run);
  return opened.ok ? ok(await haltOf(context.db, run)) : opened;
}
