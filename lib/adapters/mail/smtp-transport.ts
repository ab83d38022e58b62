import "server-only";
import MailComposer from "nodemailer/lib/mail-composer";
import type { SmtpSettings } from "@/lib/adapters/config/smtp";
import type { RenderedMail } from "@/lib/domain/messages/mail";
import { type Finding, passed } from "@/lib/domain/policy/finding";
import { failure } from "@/lib/domain/result/failures";
import { ok, type Problem, type Result } from "@/lib/domain/result/result";
import { type Mailer, NO_TRACKING } from "./mail";
import { smtpOptions, type SmtpOptions } from "./smtp-options";
import { PacedMailer } from "./paced-mailer";
import { type Message, SmtpSession } from "./smtp-session";
import type { Attempt, MailTransport, Pace, TimeLeft } from "./transport";

// These are written by hand, because Nodemailer would change their case and turn the JSON ones into encoded words.
const HEADERS = Object.entries(NO_TRACKING).map(([name, value]) => Buffer.from(`${name}: ${value}\r\n`));

const QUEUE_TIMEOUT = failure(
  "mail_busy",
  "This email was not sent, because too many emails are waiting for the mail server. Try again in a minute. If the problem continues, ask an admin to check rateLimit in SMTP_URL.",
  "no turn in time",
);

class SmtpTransport implements MailTransport {
  readonly idempotent = false;
  readonly queueTimeout: Problem = QUEUE_TIMEOUT;
  readonly #options: SmtpOptions;
  readonly #from: string;
  #idle: SmtpSession[] = [];

  constructor({ url, from }: SmtpSettings) {
    this.#options = smtpOptions(url);
    this.#from = from;
  }

  get pace(): Pace {
    const { maxConnections, rateLimit, rateDelta } = this.#options;
    return { maxConnections, rateLimit, rateDelta };
  }

  async prepare(mail: RenderedMail): Promise<Attempt> {
    const composed = new MailComposer({
      from: this.#from,
      // Passed as an object, so that no part of the email is parsed as a second recipient.
      to: { name: "", address: mail.to },
      subject: mail.subject,
      text: mail.text,
      html: mail.html,
      attachments: mail.images.map(({ id, filename, contentType, base64 }) => ({
        cid: id,
        filename,
        contentType,
        content: Buffer.from(base64, "base64"),
      })),
    }).compile();
    const message = { envelope: composed.getEnvelope(), data: Buffer.concat([...HEADERS, await composed.build()]) };
    return (timeLeft) => this.#deliver(message, timeLeft);
  }

  async check(timeLeft: TimeLeft): Promise<Result<Finding>> {
    const connected = await new SmtpSession(this.#options).run(null, timeLeft.toFinish());
    return connected.ok ? ok(passed("The mail server accepts Linkdesk's connection.")) : connected;
  }

  async #deliver(message: Message, timeLeft: TimeLeft): Promise<Result<null>> {
    this.#idle = this.#idle.filter(({ closed }) => !closed);
    const reused = this.#idle.pop();
    let session = reused ?? new SmtpSession(this.#options);
    let sent = await session.run(message, timeLeft.toFinish());
    // If a reused connection died before the message left, the server may still be up, so open a new one.
    if (reused && !sent.ok && sent.problem.code === "mail_unreachable" && timeLeft.toStart() > 0) {
      session = new SmtpSession(this.#options);
      sent = await session.run(message, timeLeft.toFinish());
    }
    if (!session.closed) this.#idle.push(session);
    return sent;
  }
}

export function smtpMailer(settings: SmtpSettings): Mailer {
  return new PacedMailer(new SmtpTransport(settings));
}
