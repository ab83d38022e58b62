import { emailIn } from "@/lib/domain/text/email";
import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";

export interface Sender {
  /** Empty if only an email was given. */
  name: string;
  email: string;
}

/** MAIL_FROM and SMTP_FROM are two names for one setting. Returns the name that is in use, if any. */
export function senderVariable({ MAIL_FROM, SMTP_FROM }: Environment): string | undefined {
  if (MAIL_FROM && SMTP_FROM && MAIL_FROM !== SMTP_FROM)
    throw new OperatorError("MAIL_FROM and SMTP_FROM are two names for one setting, but they differ. Remove one.");
  if (MAIL_FROM) return "MAIL_FROM";
  return SMTP_FROM ? "SMTP_FROM" : undefined;
}

export function readSender(env: Environment, variable: string): Sender {
  const value = env[variable] ?? "";
  const email = emailIn(value);
  if (!email) throw new OperatorError(`${variable} must be one email address, such as Support <support@example.com>.`);
  const written = value.slice(0, Math.max(0, value.lastIndexOf("<"))).trim();
  const quoted = /^"(.*)"$/.exec(written)?.[1];
  return { name: quoted?.replace(/\\(.)/g, "$1") ?? written, email };
}
