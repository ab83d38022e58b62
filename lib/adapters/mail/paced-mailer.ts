import { setTimeout as pause } from "node:timers/promises";
import { renderMail } from "@/lib/adapters/mail-layout/render-mail";
import type { Mail } from "@/lib/domain/messages/mail";
import type { Finding } from "@/lib/domain/policy/finding";
import { failure, isSafeToRetry } from "@/lib/domain/result/failures";
import { fail, type Problem, type Result } from "@/lib/domain/result/result";
import { waitInWords } from "@/lib/domain/text/time";
import type { Mailer } from "./mail";
import { SendQueue } from "./send-queue";
import type { Attempt, MailTransport, TimeLeft } from "./transport";

// When Linkdesk shuts down, it waits at most 45 seconds for the mail that is being sent.
const START_WITHIN_MS = 20_000;
const FINISH_WITHIN_MS = 35_000;
const RETRY_PAUSES_MS = [500, 1500, 4000];

/** Resolves to null if the attempt was not made, because its turn did not come in time. */
type Turn<T> = (timeLeft: TimeLeft) => Promise<Result<T> | null>;

function startCountdown(): TimeLeft {
  const began = performance.now();
  const leftOf = (ms: number): number => Math.max(0, began + ms - performance.now());
  return { toStart: () => leftOf(START_WITHIN_MS), toFinish: () => leftOf(FINISH_WITHIN_MS) };
}

/** Sends through any transport at its provider's rate, and retries only where that cannot send an email twice. */
export class PacedMailer implements Mailer {
  readonly #transport: MailTransport;
  readonly #queue: SendQueue;
  /** The last refusal that came with a time to wait. */
  #heldBy: Problem | undefined;

  constructor(transport: MailTransport) {
    this.#transport = transport;
    this.#queue = new SendQueue(transport.pace);
  }

  async send(mail: Mail): Promise<Result<null>> {
    const attempt = await this.#transport.prepare(await renderMail(mail));
    return this.#withRetries((timeLeft) => this.#sendInTurn(attempt, timeLeft));
  }

  check(): Promise<Result<Finding>> {
    return this.#withRetries((timeLeft) => this.#checkAfterHold(timeLeft));
  }

  async #sendInTurn(attempt: Attempt, timeLeft: TimeLeft): Promise<Result<null> | null> {
    if (!(await this.#queue.enter(timeLeft.toStart()))) return null;
    const sent = await attempt(timeLeft);
    // This comes before `leave`, which would let the next message start.
    this.#holdIfAsked(sent);
    this.#queue.leave(!sent.ok && sent.problem.code === "mail_busy");
    return sent;
  }

  /** A check sends no mail, so it takes no turn in the queue. It still waits if the provider has asked for that. */
  async #checkAfterHold(timeLeft: TimeLeft): Promise<Result<Finding> | null> {
    while (this.#queue.heldMs() > 0) {
      if (this.#queue.heldMs() > timeLeft.toStart()) return null;
      await pause(this.#queue.heldMs());
    }
    const checked = await this.#transport.check(timeLeft);
    this.#holdIfAsked(checked);
    return checked;
  }

  #holdIfAsked(result: Result<unknown>): void {
    if (result.ok || !result.problem.waitMs) return;
    this.#heldBy = result.problem;
    this.#queue.hold(result.problem.waitMs);
  }

  #whyNoTurn(): Problem {
    const waitMs = this.#queue.heldMs();
    if (waitMs === 0) return this.#transport.queueTimeout;
    if (this.#heldBy?.code === "mail_quota") return { ...this.#heldBy, waitMs };
    const message = `The mail provider asked Linkdesk to wait, so nothing was sent. Try again in ${waitInWords(waitMs)}.`;
    return { ...failure("mail_busy", message, this.#heldBy?.details), waitMs };
  }

  async #withRetries<T>(turn: Turn<T>): Promise<Result<T>> {
    const timeLeft = startCountdown();
    const first = await turn(timeLeft);
    if (!first) return fail(this.#whyNoTurn());
    if (first.ok) return first;

    let latest = first.problem;
    let reported = latest;
    for (const [retries, pauseMs] of RETRY_PAUSES_MS.entries()) {
      const tooLate = timeLeft.toStart() <= Math.max(pauseMs, this.#queue.heldMs());
      if (tooLate || !this.#isWorthRetrying(latest, retries)) break;
      await pause(pauseMs);
      const retried = await turn(timeLeft);
      // The provider's earlier refusal explains more than a timeout in the queue does.
      if (!retried) break;
      if (retried.ok) return retried;
      latest = retried.problem;
      // A later refusal does not show that an earlier attempt, whose answer was lost, sent nothing.
      if (!reported.uncertain) reported = latest;
    }
    const waitMs = this.#queue.heldMs();
    return fail({ ...reported, waitMs: waitMs > 0 ? waitMs : undefined });
  }

  #isWorthRetrying(problem: Problem, retries: number): boolean {
    if (problem.uncertain) return this.#transport.idempotent;
    if (!isSafeToRetry(problem)) return false;
    // An unreachable server gets only one retry, because someone is waiting to hear that it is down.
    return problem.code !== "mail_unreachable" || retries === 0;
  }
}
