import "server-only";
import { createTransport, type Transporter } from "nodemailer";
import { errorCode } from "@/lib/config/operator-error";
import { isLoopback } from "@/lib/links/redirect";
import { fail, ok, type Problem, type Result } from "@/lib/result";
import { htmlOf, type Mail, type Mailer } from "./mail";

function withDefaults(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  // A link must not cross a network in the clear, unless the operator says so.
  const defaults = {
    connectionTimeout: 8000,
    greetingTimeout: 8000,
    socketTimeout: 15_000,
    dnsTimeout: 8000,
    requireTLS: !isLoopback(smtpUrl),
  };
  for (const [name, value] of Object.entries(defaults))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  // These would print each message.
  for (const name of ["logger", "debug"]) url.searchParams.delete(name);
  return url.href;
}

/** Gives only the server's numeric codes: its words may quote the message, link and all. */
function explain(error: unknown): Problem {
  const code = errorCode(error);
  const {
    responseCode,
    response = "",
    command,
    message = "",
  } = error as { responseCode?: number; response?: string; command?: string; message?: string };
  const details = [code, command, responseCode, /\b[245]\.\d{1,3}\.\d{1,3}\b/.exec(response)?.[0]]
    .filter(Boolean)
    .join(" · ");
  const because = (cause: string, next: string): Problem => ({
    code: "mail_failed",
    message: `The mail server ${cause}. ${next}`,
    details,
  });
  if (code === "EAUTH" || responseCode === 530)
    return because("refused the desk's user name or password", "Ask an admin to check SMTP_URL.");
  if (code === "ETLS" || (!responseCode && /certificate|ssl|tls/i.test(message)))
    return because("offers no TLS that the desk can trust", "Ask an admin to check the scheme and port in SMTP_URL.");
  if (responseCode && responseCode < 500) return because("is busy or limiting mail", "Try again in a minute.");
  if (command === "RCPT TO")
    return { ...because("refused the recipient's address", "Check that the mailbox exists."), code: "mail_recipient" };
  if (command === "MAIL FROM") return because("refused the sender's address", "Ask an admin to check SMTP_FROM.");
  if (responseCode) return because("refused the message", "Ask an admin to look in the mail provider's log.");
  if (code === "EDNS" || /ECONNREFUSED|UNREACH|Greeting|Connection timeout/.test(message))
    return because("cannot be reached", "Try again; if it lasts, ask an admin to check SMTP_URL.");
  return {
    ...because("stopped answering, so the message may or may not have gone out", "Try again in a moment."),
    uncertain: true,
  };
}

export class SmtpMailer implements Mailer {
  readonly #transport: Transporter;
  readonly #from: string;

  constructor({ url, from }: { url: string; from: string }) {
    this.#transport = createTransport(withDefaults(url));
    this.#from = from;
  }

  send(mail: Mail): Promise<Result<null>> {
    // An object, so that nothing in the address is parsed as a second recipient.
    const message = {
      from: this.#from,
      to: { name: "", address: mail.to },
      subject: mail.subject,
      text: mail.body,
      html: htmlOf(mail),
    };
    return this.#transport.sendMail(message).then(
      () => ok(null),
      (error: unknown) => fail(explain(error)),
    );
  }

  /** Connects and signs in, without sending. */
  check(): Promise<Result<null>> {
    return this.#transport.verify().then(
      () => ok(null),
      (error: unknown) => fail(explain(error)),
    );
  }
}
