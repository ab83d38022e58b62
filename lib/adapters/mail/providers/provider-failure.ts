import { reasonFor } from "@/lib/adapters/network/silence";
import type { Silence } from "@/lib/adapters/network/transport";
import { failure, type FailureCode } from "@/lib/domain/result/failures";
import type { Problem } from "@/lib/domain/result/result";
import { waitInWords } from "@/lib/domain/text/time";
import type { Reply } from "./reply";

export type Cause = [code: FailureCode, whatTheProviderDid: string, next: string];

/** What a provider's own error format says about a refusal. */
export interface Refusal {
  /** Without one, the HTTP status decides. */
  cause?: Cause;
  /** The provider's name or number for the error, for the details. */
  code?: string;
}

const ASK_THE_RECIPIENT = "Before you send it again, check the mail provider's log or ask the recipient.";

/** The causes that providers share. */
export const CAUSES = {
  key: ["mail_sign_in", "refused the API key", "Ask an admin to check MAIL_API_KEY, and that the key may send mail."],
  sender: [
    "mail_sender",
    "has not verified the sender",
    "Ask an admin to verify the email or domain of MAIL_FROM with the provider, or to change MAIL_FROM.",
  ],
  quota: [
    "mail_quota",
    "says that the sending quota is used up",
    "Wait for the quota to reset, or ask an admin to get a higher quota from the provider.",
  ],
  suppressed: [
    "mail_recipient",
    "has suppressed this recipient, usually after a bounce or a spam complaint",
    "Check that the mailbox exists, then ask an admin to remove the recipient from the provider's suppression list.",
  ],
  recipient: ["mail_recipient", "refused the recipient's email", "Check that it is spelled correctly."],
  refused: [
    "mail_refused",
    "refused the request because of its own policy",
    "Ask an admin to look in the provider's log, and to check that the account may send mail.",
  ],
  wrongUrl: [
    "mail_wrong_url",
    "gave an answer that does not look like its API",
    "Ask an admin to check MAIL_PROVIDER and MAIL_API_URL, and any proxy or gateway on the way.",
  ],
  down: ["mail_unreachable", "is not working at the moment", "Try again in a few minutes."],
  unknown: ["mail_no_answer", "did not confirm the message, so it may or may not have gone out", ASK_THE_RECIPIENT],
} satisfies Record<string, Cause>;

/** `reasonFor` gives the codes for calls to GoTrue. */
const CONNECTION_CODES: Partial<Record<FailureCode, FailureCode>> = {
  gotrue_untrusted: "mail_tls",
  gotrue_proxy: "mail_proxy",
  gotrue_wrong_url: "mail_wrong_url",
};

export function problemOf(provider: string, [code, did, next]: Cause, details?: string): Problem {
  return failure(code, `${provider} ${did}. ${next}`, details);
}

function causeByStatus({ status, json, waitMs = 0 }: Reply): Cause {
  if (status === 429) return ["mail_busy", "is rate limiting emails", `Try again in ${waitInWords(waitMs)}.`];
  if (status === 401) return CAUSES.key;
  if (status === 402) return CAUSES.quota;
  const isFromAnotherServer = status < 400 || status === 404 || status === 405 || json === undefined;
  return isFromAnotherServer ? CAUSES.wrongUrl : CAUSES.refused;
}

/** `carriesMail` is false for a request that cannot have sent anything, whatever became of it. */
export function causeOf(reply: Reply, refusal: Refusal, carriesMail: boolean): Cause {
  // A server that fails or times out may already have queued the mail, whatever its error says.
  if (reply.status >= 500 || reply.status === 408) return carriesMail ? CAUSES.unknown : CAUSES.down;
  if (refusal.cause) return refusal.cause;
  return reply.status < 300 && carriesMail ? CAUSES.unknown : causeByStatus(reply);
}

export function explainNoAnswer(provider: string, silence: Silence, carriesMail: boolean): Problem {
  const details = `${silence.proxy ? "Proxy" : "Connection"}: ${silence.cause}`;
  if (silence.sent && carriesMail) return problemOf(provider, CAUSES.unknown, details);
  const { code, why, advice } = reasonFor(silence);
  const next =
    advice ?? "Try again. If the problem continues, ask an admin to check the network, and MAIL_API_URL if it is set.";
  return failure(
    CONNECTION_CODES[code] ?? "mail_unreachable",
    `${provider} cannot be reached: ${why}. ${next}`,
    details,
  );
}
