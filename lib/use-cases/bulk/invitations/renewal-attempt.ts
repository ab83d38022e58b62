import type { Selectable, UpdateQueryBuilder, UpdateResult } from "kysely";
import type { Db, Tables } from "@/lib/adapters/store/schema/tables";
import { type Halt, MAY_BE_MAILED } from "@/lib/domain/bulk/run";
import type { LinkRow } from "@/lib/domain/link/link-row";
import type { Problem, Result } from "@/lib/domain/result/result";
import { lostAuthorization } from "@/lib/use-cases/audit-log/authorization";
import { halted, haltOf } from "@/lib/use-cases/bulk/halt-run";
import { afterSend, TAKEN } from "@/lib/use-cases/bulk/row-attempt";
import type { Context } from "@/lib/use-cases/context";
import type { CallerHooks } from "@/lib/use-cases/links/make/attempt";
import type { SendHooks } from "@/lib/use-cases/links/send/send-link";

type StoredRow = Selectable<Tables["run_rows"]>;

/**
 * Updates an invitation's run while it is generated again, in the transactions of the link and its email.
 *
 * The row is never put back to waiting, because the run would then treat it as a first invitation: it would not be
 * mailed, or would create a deleted account again. Its next attempt begins only when the mail is about to go out.
 */
export class RenewalAttempt implements CallerHooks, SendHooks {
  /** Set if the run turned out to be revoked. A pause or a cancellation concerns only the rows that are waiting. */
  revocation: Halt | null = null;
  #row: StoredRow | undefined;
  #linkId: number | null = null;

  constructor(
    private readonly context: Context,
    private readonly expired: LinkRow,
    readonly check: CallerHooks["check"],
  ) {}

  async #whyRevoked(trx: Db): Promise<Problem | null> {
    const halt = this.expired.run_id ? await haltOf(trx, this.expired.run_id) : null;
    this.revocation = halt?.as === "revoked" ? halt : null;
    return this.revocation && halted(this.revocation);
  }

  #update(trx: Db, row: StoredRow, attempt: number): UpdateQueryBuilder<Tables, "run_rows", "run_rows", UpdateResult> {
    return trx
      .updateTable("run_rows")
      .where("run_id", "=", row.run_id)
      .where("position", "=", row.position)
      .where("attempt", "=", attempt);
  }

  readonly claim = async (trx: Db): Promise<Problem | null> => {
    const { run_id, email } = this.expired;
    const row = trx.selectFrom("run_rows").selectAll().where("run_id", "=", run_id).where("email", "=", email);
    this.#row = run_id ? await row.executeTakeFirst() : undefined;
    return (await lostAuthorization(trx, this.context.actor, "links.make")) ?? this.#whyRevoked(trx);
  };

  /** The new link joins the run, so that it keeps the run's redirect next time and is revoked with the run. */
  readonly finish = async (trx: Db, linkId: number): Promise<void> => {
    this.#linkId = linkId;
    // Marking it as due has it revoked even if Linkdesk crashes now.
    const revoke_due = (await this.#whyRevoked(trx)) ? Date.now() : null;
    await trx.updateTable("links").set({ run_id: this.expired.run_id, revoke_due }).where("id", "=", linkId).execute();
  };

  readonly admit = async (trx: Db): Promise<Problem | null> => {
    const row = this.#row;
    const revoked = await this.#whyRevoked(trx);
    if (revoked || !row) return revoked;
    const { numUpdatedRows } = await this.#update(trx, row, row.attempt)
      .where("state", "=", row.state)
      .set({
        attempt: row.attempt + 1,
        state: "unknown",
        cause: MAY_BE_MAILED,
        link_id: this.#linkId,
        claimed_at: Date.now(),
      })
      .executeTakeFirstOrThrow();
    return Number(numUpdatedRows) === 0 ? TAKEN : null;
  };

  /** If the mail certainly did not go out, the row goes back to what it was. */
  readonly settle = async (trx: Db, sent: Result<null>): Promise<void> => {
    const row = this.#row;
    if (!row) return;
    const { state, note } = afterSend(sent);
    const unsent = state === "made";
    const outcome = unsent ? { state: row.state, cause: row.cause } : { state, cause: note || null };
    await this.#update(trx, row, row.attempt + 1)
      .where("state", "=", "unknown")
      .set({ ...outcome, claimed_at: null })
      .execute();
  };
}
