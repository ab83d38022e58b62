import { setTimeout as sleep } from "node:timers/promises";
import type { GoTrue } from "@/lib/adapters/gotrue/client";
import { readerAdvice, scriptIsGone } from "@/lib/adapters/reader/advice";
import { type AnswerTo, ask, type Question, type Reader } from "@/lib/adapters/reader/reader";
import { HOUR, MINUTE } from "@/lib/domain/text/time";
import { faultOfScript, proveDatabase, type Proof } from "./proof";

/** Proving the database has GoTrue scan its table, so that is rare. */
const AGAIN_AFTER_MS: Record<Proof["state"] | NonNullable<Proof["cause"]>, number> = {
  ok: HOUR,
  unknown: 10_000,
  failed: MINUTE,
  "no accounts": 0,
  // An admin who has just run the script should soon see the notice go.
  "unsafe script": 10_000,
};
const FIRST_PROOF_MS = 500;

/** A reader that is asked only while it has been proved and answers. Otherwise nobody waits for it. */
export class TrustedReader {
  #proof: Proof | undefined;
  #againAt = 0;
  #databaseProvedAt = 0;
  #witness: string | undefined;
  #proving: Promise<Proof> | undefined;
  #briefWait: Promise<unknown> | undefined;

  /** The sandbox's own needs no proof. */
  constructor(
    private readonly gotrue: GoTrue,
    private readonly reader: Reader,
    private readonly inProcess = false,
  ) {}

  #keep(proof: Proof): Proof {
    this.#againAt = Date.now() + AGAIN_AFTER_MS[proof.cause ?? proof.state];
    return (this.#proof = proof);
  }

  async #prove(): Promise<Proof> {
    try {
      const fault = await faultOfScript(this.reader);
      if (fault) return this.#keep(fault);
      // The script is safe now, even if what follows fails.
      if (this.#proof?.cause === "unsafe script") this.#proof = { state: "unknown", text: "" };
      // Once connected, it must be as quick as any later call.
      await ask(this.reader, "about", []);
      // After a mere outage it is still the same database.
      if (Date.now() - this.#databaseProvedAt < HOUR) return this.#keep({ state: "ok", text: "" });
      const proof = await proveDatabase(this.gotrue, this.reader, this.#witness);
      if (proof.state === "ok") this.#databaseProvedAt = Date.now();
      return this.#keep(proof);
    } catch (error) {
      // An outage or a changed password does not close the hole.
      if (this.#proof?.cause === "unsafe script" && !scriptIsGone(error)) return this.#keep(this.#proof);
      return this.#keep({ state: "unknown", text: readerAdvice(error) });
    }
  }

  /** Starts a proof if one is due. Only the very first is waited for, and briefly. */
  async ready(): Promise<boolean> {
    if (this.inProcess) return true;
    if (Date.now() >= this.#againAt) {
      if (!this.#proving) {
        this.#proving = this.#prove().finally(() => (this.#proving = undefined));
        this.#briefWait = Promise.race([this.#proving, sleep(FIRST_PROOF_MS, undefined, { ref: false })]);
      }
      if (!this.#proof || this.#proof.cause === "no accounts") await this.#briefWait;
    }
    return this.#proof?.state === "ok";
  }

  /** What the last proof found, so that no page waits for it. The job that watches links keeps it fresh. */
  get hasUnsafeScript(): boolean {
    return this.#proof?.cause === "unsafe script";
  }

  /** Undefined where it cannot say. */
  async ask<Name extends Question>(name: Name, ...args: unknown[]): Promise<AnswerTo<Name> | undefined> {
    if (!(await this.ready())) return undefined;
    return ask(this.reader, name, args).catch((error: unknown) => {
      this.#keep({ state: "unknown", text: readerAdvice(error) });
      return undefined;
    });
  }

  /** It showed this account otherwise than GoTrue does, so it is not used until it has been proved again. */
  doubt(accountId: string): void {
    this.#witness = accountId;
    this.#databaseProvedAt = 0;
    this.#keep({ state: "unknown", text: "" });
  }

  /** Proves it afresh. Undefined for the sandbox's. */
  async check(witness: string | undefined): Promise<(Proof & { risks: string[] }) | undefined> {
    if (this.inProcess) return undefined;
    await this.#proving;
    this.#witness = witness ?? this.#witness;
    this.#databaseProvedAt = 0;
    const [proof, risks = []] = await Promise.all([this.#prove(), this.reader.risks?.().catch(() => [])]);
    return { ...proof, risks };
  }
}
