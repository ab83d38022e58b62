import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Store } from "./open";

/** How long a lease outlives an instance that died holding it. */
const LEASE_MS = 10_000;

/** Runs work on the same name one at a time, using a queue within the process and a lease between instances. */
export class Locks {
  readonly #store: Store;
  readonly #queues = new Map<string, Promise<unknown>>();

  constructor(store: Store) {
    this.#store = store;
  }

  async hold<T>(name: string, work: () => Promise<T>): Promise<T> {
    const run = this.#store.engine === "postgres" ? (): Promise<T> => this.#leased(name, work) : work;
    const turn = (this.#queues.get(name) ?? Promise.resolve()).then(run, run);
    this.#queues.set(name, turn);
    try {
      return await turn;
    } finally {
      if (this.#queues.get(name) === turn) this.#queues.delete(name);
    }
  }

  /** Resolves when all work has finished, including work for callers who have disconnected. */
  async settled(): Promise<void> {
    while (this.#queues.size > 0) await Promise.allSettled(this.#queues.values());
  }

  // The lease is a row. An advisory lock would occupy a connection, and would fail behind a transaction pooler.
  async #leased<T>(name: string, work: () => Promise<T>): Promise<T> {
    const { db } = this.#store;
    const holder = randomUUID();
    const take = async (): Promise<boolean> => {
      const lease = { holder, expires_at: Date.now() + LEASE_MS };
      const taken = await db
        .insertInto("locks")
        .values({ name, ...lease })
        .onConflict((conflict) => conflict.column("name").doUpdateSet(lease).where("locks.expires_at", "<", Date.now()))
        .returning("name")
        .executeTakeFirst();
      return taken !== undefined;
    };
    while (!(await take())) await sleep(20 + Math.random() * 30);

    // If the store is unreachable, the lease expires by itself.
    const renewal = setInterval(() => {
      db.updateTable("locks")
        .set({ expires_at: Date.now() + LEASE_MS })
        .where("name", "=", name)
        .where("holder", "=", holder)
        .execute()
        .catch(() => undefined);
    }, LEASE_MS / 3);
    try {
      return await work();
    } finally {
      clearInterval(renewal);
      await db
        .deleteFrom("locks")
        .where("name", "=", name)
        .where("holder", "=", holder)
        .execute()
        .catch(() => undefined);
    }
  }
}
