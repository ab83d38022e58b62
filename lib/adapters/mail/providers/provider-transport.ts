import "server-only";
import type { MailProviderSettings } from "@/lib/adapters/config/mail-provider";
import type { Mailer } from "@/lib/adapters/mail/mail";
import { PacedMailer } from "@/lib/adapters/mail/paced-mailer";
import type { MailTransport } from "@/lib/adapters/mail/transport";
import type { Network } from "@/lib/adapters/network/network";
import { failure } from "@/lib/domain/result/failures";
import { fail } from "@/lib/domain/result/result";
import { isPlainEmail } from "@/lib/domain/text/email";
import { microsoft } from "./microsoft";
import { postmark } from "./postmark";
import { resend } from "./resend";
import { sendgrid } from "./sendgrid";

const QUEUE_TIMEOUT = failure(
  "mail_busy",
  "This email was not sent, because too many emails are waiting for the mail provider. Try again in a minute.",
  "no turn in time",
);
const NOT_ONE_EMAIL = failure(
  "mail_recipient",
  "Nothing was sent, because the recipient is not a single, plain email address. Correct the account's email.",
);

const NEED_ONLY_A_KEY = { resend, postmark, sendgrid };

export function providerTransport(settings: MailProviderSettings, network: Network): MailTransport {
  const provider =
    settings.name === "microsoft" ? microsoft(settings, network) : NEED_ONLY_A_KEY[settings.name](settings, network);
  return {
    ...provider,
    queueTimeout: QUEUE_TIMEOUT,
    // Postmark and Resend parse the recipient as a header, where a comma or brackets could name someone else.
    prepare: async (mail) => (isPlainEmail(mail.to) ? provider.prepare(mail) : async () => fail(NOT_ONE_EMAIL)),
  };
}

export function providerMailer(settings: MailProviderSettings, network: Network): Mailer {
  return new PacedMailer(providerTransport(settings, network));
}
