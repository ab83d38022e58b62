import type { UpdateQueryBuilder, UpdateResult } from "kysely";
import type { CallerHooks } from "@/lib/use-cases/links/make/attempt";
import type { SendHooks } from "@/lib/use-cases/links/send/send-link";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem, Result } from "@/lib/domain/result/result";
import type { Db, RunRow, Tables } from "@/lib/adapters/store/schema/tables";
import { halted, haltOf } from "./halt-run";
import { type Halt, MAILED, MAY_BE_MAILED, type RowOutcome } from "@/lib/domain/bulk/run";

export const TAKEN: Problem = problemFor("row_taken");

export function afterSend(sent: Result<null>): Pick<RowOutcome, "state" | "note"> {
  if (sent.ok) return { state: "sent", note: "" };
  return sent.problem.uncertain
    ? { state: "unknown", note: MAY_BE_MAILED }
    : { state: "made", note: `Not sent. ${sent.problem.message}` };
}

/**
 * One attempt at a row, written in the transactions of its link and its mail. Every write names the attempt, so work
 * that has been overtaken changes nothing. `claimed_at` is set for as long as the row is in flight.
 */
export class RowAttempt implements CallerHooks, SendHooks {
  /** The halt that this row met on its way. */
  halt: Halt | null = null;
  #claimedAt: number | null = null;
  #linkId: number | null = null;

  constructor(
    private readonly run: RunRow,
    private readonly row: { position: number; attempt: number },
  ) {}

  #update(trx: Db): UpdateQueryBuilder<Tables, "run_rows", "run_rows", UpdateResult> {
    return trx
      .updateTable("run_rows")
      .where("run_id", "=", this.run.id)
      .where("position", "=", this.row.position)
      .where("attempt", "=", this.row.attempt);
  }

  /** The row is unknown from an intent until its outcome, so that neither another tab nor a crash repeats it. */
  async #begin(trx: Db, from: "waiting" | "made", cause: string | null): Promise<Problem | null> {
    this.halt = await haltOf(trx, this.run.id);
    if (this.halt) return halted(this.halt);
    const now = Date.now();
    const { numUpdatedRows } = await this.#update(trx)
      .where("state", "=", from)
      .set({ state: "unknown", cause, claimed_at: now })
      .executeTakeFirstOrThrow();
    if (Number(numUpdatedRows) === 0) return TAKEN;
    this.#claimedAt = now;
    return null;
  }

  readonly claim = (trx: Db): Promise<Problem | null> => this.#begin(trx, "waiting", null);

  readonly finish = async (trx: Db, linkId: number): Promise<void> => {
    this.#linkId = linkId;
    this.halt = await haltOf(trx, this.run.id);
    await this.#update(trx)
      .set({ state: "made", link_id: linkId, claimed_at: this.run.mail ? this.#claimedAt : null })
      .execute();
    // The run was revoked before this link existed. Marking it as due has it revoked even if Linkdesk crashes now.
    if (this.halt?.as === "revoked")
      await trx.updateTable("links").set({ revoke_due: Date.now() }).where("id", "=", linkId).execute();
  };

  readonly admit = (trx: Db): Promise<Problem | null> => this.#begin(trx, "made", MAY_BE_MAILED);

  readonly settle = async (trx: Db, sent: Result<null>): Promise<void> => {
    const { state, note } = afterSend(sent);
    const row = this.#update(trx);
    await row
      .where("state", "=", "unknown")
      .set({ state, cause: note || null, claimed_at: null })
      .execute();
    await row
      .where("state", "=", "revoked")
      .set({ cause: sent.ok ? MAILED : note })
      .execute();
  };

  /** For an outcome that had no transaction of its own. It never overwrites what another tab has claimed. */
  async save(trx: Db, { state, note }: RowOutcome): Promise<void> {
    const claimedAt = this.#claimedAt;
    const linkId = this.#linkId;
    await this.#update(trx)
      .where("state", "in", ["waiting", "unknown", "made"])
      .where(({ or, eb }) =>
        or([
          linkId === null ? eb("state", "=", "waiting") : eb.and({ state: "made", link_id: linkId }),
          ...(claimedAt === null ? [] : [eb("claimed_at", "=", claimedAt)]),
        ]),
      )
      .set({ state, cause: note || null, claimed_at: null })
      .execute();
  }
}
