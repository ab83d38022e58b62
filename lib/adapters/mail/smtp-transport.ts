import "server-only";
import { setTimeout as pause } from "node:timers/promises";
import MailComposer from "nodemailer/lib/mail-composer/index.js";
import type { SmtpSettings } from "@/lib/adapters/config/smtp";
import type { Mail } from "@/lib/domain/messages/mail";
import { failure, isSafeToRetry } from "@/lib/domain/result/failures";
import { fail, type Result } from "@/lib/domain/result/result";
import { htmlOf, type Mailer, NO_TRACKING } from "./mail";
import { smtpOptions, type SmtpOptions } from "./smtp-options";
import { SmtpQueue } from "./send-queue";
import { type Message, SmtpSession } from "./smtp-session";

// A stopping desk waits for its sends, and has 45 seconds.
const START_WITHIN_MS = 20_000;
const END_WITHIN_MS = 35_000;
const PAUSES_MS = [500, 1500, 4000];

// Written here, since nodemailer would change their case and turn the JSON ones into encoded words.
const HEADERS = Object.entries(NO_TRACKING).map(([name, value]) => Buffer.from(`${name}: ${value}\r\n`));

const NO_TURN = failure(
  "mail_busy",
  "More mail is waiting than the mail server takes at a time, so this was not sent. Try again in a minute; if it lasts, ask an admin to check rateLimit in SMTP_URL.",
  "no turn in time",
);

export class SmtpMailer implements Mailer {
  readonly #options: SmtpOptions;
  readonly #queue: SmtpQueue;
  readonly #from: string;
  #idle: SmtpSession[] = [];

  constructor({ url, from }: SmtpSettings) {
    this.#options = smtpOptions(url);
    this.#queue = new SmtpQueue(this.#options);
    this.#from = from;
  }

  async send(mail: Mail): Promise<Result<null>> {
    const composed = new MailComposer({
      from: this.#from,
      // An object, so that nothing in the address is parsed as a second recipient.
      to: { name: "", address: mail.to },
      subject: mail.subject,
      text: mail.body,
      html: htmlOf(mail),
    }).compile();
    const message = { envelope: composed.getEnvelope(), data: Buffer.concat([...HEADERS, await composed.build()]) };
    return this.#persist(async (left) => {
      if (!(await this.#queue.enter(left(START_WITHIN_MS)))) return fail(NO_TURN);
      const sent = await this.#deliver(message, left);
      this.#queue.leave(!sent.ok && sent.problem.code === "mail_busy");
      return sent;
    });
  }

  /** Connects and signs in, without sending. */
  check(): Promise<Result<null>> {
    return this.#persist((left) => new SmtpSession(this.#options).run(null, left(END_WITHIN_MS)));
  }

  async #persist(attempt: (left: (of: number) => number) => Promise<Result<null>>): Promise<Result<null>> {
    const began = performance.now();
    const left = (of: number): number => Math.max(0, began + of - performance.now());
    let result = await attempt(left);
    for (const [retries, ms] of PAUSES_MS.entries()) {
      if (result.ok || result.problem === NO_TURN || !isSafeToRetry(result.problem) || left(START_WITHIN_MS) <= ms)
        break;
      // Someone is waiting to hear that the server is down.
      if (result.problem.code === "mail_unreachable" && retries > 0) break;
      await pause(ms);
      const again = await attempt(left);
      // The server's own refusal says more.
      if (!again.ok && again.problem === NO_TURN) break;
      result = again;
    }
    return result;
  }

  async #deliver(message: Message, left: (of: number) => number): Promise<Result<null>> {
    this.#idle = this.#idle.filter(({ closed }) => !closed);
    const kept = this.#idle.pop();
    let session = kept ?? new SmtpSession(this.#options);
    let sent = await session.run(message, left(END_WITHIN_MS));
    // A kept connection that died before the data says nothing about the server.
    if (kept && !sent.ok && sent.problem.code === "mail_unreachable" && left(START_WITHIN_MS) > 0) {
      session = new SmtpSession(this.#options);
      sent = await session.run(message, left(END_WITHIN_MS));
    }
    if (!session.closed) this.#idle.push(session);
    return sent;
  }
}
