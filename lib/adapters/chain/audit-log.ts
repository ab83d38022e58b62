import type { DataKey } from "@/lib/adapters/store/data-key";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { DESK, type EventRow, type NewEvent } from "@/lib/domain/audit-log/event";
import { withoutSecrets } from "@/lib/domain/text/secrets";
import { chainValue, sealedHead } from "./chain";
import { takeHead } from "./head";

/** Adds an event to the transaction and returns its `seq`. */
export type Append = (event: NewEvent) => number;
/** Must use `trx` and no other connection, and must not wait for anything else: every writer waits for it. */
export type Write<T> = (trx: Db, append: Append) => Promise<T> | T;

interface Waiting {
  write: Write<unknown>;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

const MAX_BATCH = 64;

/** Text that both engines give back unchanged, or its chain value would not match. */
function storable(text: string | null | undefined): string | null {
  return text ? withoutSecrets(text).toWellFormed().replaceAll("\0", "\ufffd") : null;
}

function toRow(event: NewEvent, seq: number, at: number): Omit<EventRow, "chain"> {
  const detail = JSON.stringify(event.detail ?? {});
  return {
    seq,
    at,
    action: event.action,
    outcome: event.outcome,
    staff: storable(event.by.email),
    ip: storable(event.by.ip),
    project: storable(event.project),
    account_id: storable(event.accountId),
    account_email: storable(event.accountEmail),
    reason: storable(event.reason),
    detail: detail === "{}" ? null : storable(detail),
    intent: event.intent ?? null,
  };
}

/** The one writer of events. Writes that arrive together share a transaction, and so one wait for the disk. */
export class AuditLog {
  readonly #waiting: Waiting[] = [];
  #draining = false;
  #seen = 0;

  constructor(
    private readonly db: Db,
    private readonly key: DataKey,
    private readonly publish: (event: EventRow) => void,
    private readonly now: () => number = () => Date.now(),
  ) {}

  /** Runs `write` in turn with every other writer, on any instance, and resolves once it is durable. */
  write<T>(write: Write<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.#waiting.push({ write, resolve, reject });
      if (this.#draining) return;
      this.#draining = true;
      setImmediate(() => void this.#drain());
    });
  }

  add(event: NewEvent): Promise<number> {
    return this.write((_, append) => append(event));
  }

  async #drain(): Promise<void> {
    while (this.#waiting.length > 0) {
      const batch = this.#waiting.splice(0, MAX_BATCH);
      try {
        const { rows, values } = await this.db.transaction().execute((trx) => this.#commit(trx, batch));
        this.#seen = rows.at(-1)?.seq ?? this.#seen;
        rows.forEach((row) => this.publish(row));
        batch.forEach(({ resolve }, index) => resolve(values[index]));
      } catch (error) {
        batch.forEach(({ reject }) => reject(error));
      }
    }
    this.#draining = false;
  }

  async #commit(trx: Db, batch: Waiting[]): Promise<{ rows: EventRow[]; values: unknown[] }> {
    const { end, fault } = await takeHead(trx, this.key, this.#seen);
    const rows: EventRow[] = [];
    const append: Append = (event) => {
      const last = rows.at(-1) ?? end;
      // Time never runs back along the chain, so a range of dates is a range of events.
      const row = toRow(event, last.seq + 1, Math.max(this.now(), last.at));
      rows.push({ ...row, chain: chainValue(this.key, last.chain, row) });
      return row.seq;
    };
    if (fault) append({ by: DESK, action: "record.break", outcome: "failed", reason: fault });
    const values: unknown[] = [];
    for (const { write } of batch) values.push(await write(trx, append));

    const last = rows.at(-1);
    if (!last) return { rows, values };
    const opened = rows.filter(({ outcome }) => outcome === "intent").map(({ seq }) => ({ seq }));
    const closed = rows.flatMap(({ intent }) => intent ?? []);
    await trx.insertInto("events").values(rows).execute();
    // An intent that someone removed from the audit log has left its row in this table.
    if (fault) await trx.deleteFrom("open_intents").where("seq", ">", end.seq).execute();
    if (opened.length > 0) await trx.insertInto("open_intents").values(opened).execute();
    if (closed.length > 0) await trx.deleteFrom("open_intents").where("seq", "in", closed).execute();
    await trx.updateTable("chain_head").set(sealedHead(this.key, last)).where("id", "=", 1).execute();
    return { rows, values };
  }
}
