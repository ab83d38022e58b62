import { failure, type FailureCode } from "@/lib/domain/result/failures";
import type { Problem } from "@/lib/domain/result/result";

type SmtpError = Error & { code?: string; command?: string; response?: string; responseCode?: number };
type Cause = [code: FailureCode, whatTheServerDid: string, next: string];

interface Reply {
  step: string;
  status: number;
  /** The enhanced status code of RFC 3463, or nothing. */
  enhanced: string;
  words: string;
}

const CAUSES = {
  unreachable: [
    "mail_unreachable",
    "cannot be reached",
    "Try again. If the problem continues, ask an admin to check the scheme, host and port in SMTP_URL. Use smtps:// for port 465, and smtp:// for 587. Some hosting platforms block SMTP ports, such as Railway, DigitalOcean and Render's free tier. On those platforms, set MAIL_PROVIDER instead, which sends over HTTPS.",
  ],
  unknown: [
    "mail_no_answer",
    "stopped answering, so the message may or may not have gone out",
    "Before you send it again, check the mail provider's log or ask the recipient.",
  ],
  noTls: [
    "mail_tls",
    "offers no TLS that Linkdesk can use",
    "Ask an admin to check the scheme and port in SMTP_URL. Use smtps:// for port 465, and smtp:// for 587.",
  ],
  wantsTls: [
    "mail_tls",
    "accepts emails only over TLS",
    "Ask an admin to use smtps:// or ?requireTLS=true in SMTP_URL.",
  ],
  certificate: [
    "mail_tls",
    "has a certificate that Linkdesk does not trust",
    "Ask an admin to check that the certificate has not expired and matches the host in SMTP_URL. A private certificate authority must be added to NODE_EXTRA_CA_CERTS.",
  ],
  busy: [
    "mail_busy",
    "is busy or is rate limiting emails",
    "Try again in a minute. If the problem continues, ask an admin to lower maxConnections or rateLimit in SMTP_URL.",
  ],
  deferred: ["mail_deferred", "cannot accept emails for this recipient at the moment", "Try again later."],
  password: ["mail_sign_in", "refused Linkdesk's user name or password", "Ask an admin to check both in SMTP_URL."],
  signIn: [
    "mail_sign_in",
    "requires a user name and password",
    "Ask an admin to check both in SMTP_URL, and that the URL uses the server's port for authenticated sending.",
  ],
  smtpAuth: [
    "mail_sign_in",
    "refused Linkdesk's user name or password, or does not allow this mailbox to sign in with a password",
    "Ask an admin to check SMTP_URL, and that Microsoft 365 allows SMTP AUTH with a password for the mailbox. If it does not, set MAIL_PROVIDER=microsoft instead.",
  ],
  noPasswords: [
    "mail_sign_in",
    "no longer accepts a password, because Microsoft 365 has turned that off for SMTP",
    "Ask an admin to replace SMTP_URL with MAIL_PROVIDER=microsoft, which sends through Microsoft Graph.",
  ],
  appPassword: [
    "mail_sign_in",
    "refused Linkdesk's user name or password",
    "Ask an admin to put an app password in SMTP_URL. Gmail does not accept the account's normal password.",
  ],
  quota: [
    "mail_quota",
    "says that the sending quota is used up",
    "Wait for the quota to reset, usually within a day, or ask an admin to get a higher quota from the mail provider.",
  ],
  sentItems: [
    "mail_quota",
    "says that the sending mailbox is full",
    "Ask an admin to empty that mailbox's Sent Items.",
  ],
  sender: [
    "mail_sender",
    "refused the sender's email",
    "Ask an admin to check that SMTP_FROM is verified with the mail provider, and that the user in SMTP_URL may send from that email.",
  ],
  throttled: [
    "mail_sender",
    "has blocked the sending mailbox for a while, after repeated errors",
    "Ask an admin to check the mailbox's licence, free space and permission to send as SMTP_FROM.",
  ],
  sandbox: [
    "mail_refused",
    "accepts only verified email addresses",
    "Ask an admin to verify SMTP_FROM in this region of Amazon SES, and to move the account out of the SES sandbox.",
  ],
  relay: [
    "mail_refused",
    "does not relay emails for Linkdesk",
    "Ask an admin to put a user name and password in SMTP_URL, or to allow Linkdesk's IP address on the mail server.",
  ],
  connection: [
    "mail_refused",
    "refused Linkdesk's connection",
    "Ask an admin to check the host and port in SMTP_URL, and to allow Linkdesk's IP address on the mail server.",
  ],
  policy: [
    "mail_refused",
    "refused the message because of its own policy",
    "Ask an admin to look in the mail provider's log, and to check that the user in SMTP_URL may send to external recipients.",
  ],
  recipient: ["mail_recipient", "refused the recipient's email", "Check that the mailbox exists."],
  full: [
    "mail_recipient",
    "says that the recipient's mailbox is full",
    "Ask the recipient to free up space, then send again.",
  ],
} satisfies Record<string, Cause>;

type Name = keyof typeof CAUSES;

const QUOTA = /SubmissionQuotaExceeded|(daily|monthly) [\w ]{0,30}(quota|limit)|credits exceeded/i;

function temporary({ step, status, enhanced, words }: Reply): Name {
  const affectsEveryone =
    [421, 432, 454].includes(status) || /^4\.[35]\./.test(enhanced) || /throttl|too many/i.test(words);
  return step === "RCPT TO" && !affectsEveryone ? "deferred" : "busy";
}

function refusedSignIn({ step, enhanced, words }: Reply): Name {
  if (["5.7.139", "5.7.3", "5.7.57"].includes(enhanced)) return "smtpAuth";
  if (!step.startsWith("AUTH")) return "signIn";
  return /application-specific|gsmtp/i.test(words) ? "appPassword" : "password";
}

const SENDER_WORDS = /SendAsDenied|sender (address|identity|verify)|from address|domain is not verified/i;
const NO_MAILBOX_WORDS =
  /(unknown|no such|invalid) (user|mailbox|recipient|address)|user unknown|mailbox (unavailable|not found)|does not exist|unroute?able/i;

/** Null if the refusal is not about the sender. Postfix reports a bad sender as late as RCPT TO, so any step counts. */
function refusedSender({ enhanced, words }: Reply): Name | null {
  // Microsoft 365 uses the codes for a recipient's mailbox for the sender's own mailbox too.
  if (enhanced === "5.2.2" && /STOREDRV\.Submission/i.test(words)) return "sentItems";
  if (/^5\.2\.25\d$/.test(enhanced)) return "throttled";
  if (/address is not verified/i.test(words)) return "sandbox";
  return ["5.7.60", "5.1.7", "5.1.8"].includes(enhanced) || SENDER_WORDS.test(words) ? "sender" : null;
}

function refusedDelivery({ step, enhanced, words }: Reply): Name {
  if (step === "MAIL FROM") return /relay/i.test(words) ? "relay" : "sender";
  if (/^5\.(1\.([12346]|10)|2\.1)$/.test(enhanced)) return "recipient";
  if (enhanced === "5.2.2") return "full";
  if (/relay/i.test(words)) return "relay";
  return step === "RCPT TO" && !enhanced.startsWith("5.7.") && NO_MAILBOX_WORDS.test(words) ? "recipient" : "policy";
}

function permanent(reply: Reply): Name {
  const { step, status, enhanced, words } = reply;
  // Gmail uses the same code for a message that fails DKIM.
  if (enhanced === "5.7.30" && (step.startsWith("AUTH") || /basic auth/i.test(words))) return "noPasswords";
  if (step === "STARTTLS") return "noTls";
  if (status === 538 || (status === 530 && /STARTTLS/i.test(words))) return "wantsTls";
  if (step.startsWith("AUTH") || status === 530 || status === 535) return refusedSignIn(reply);
  if (!["MAIL FROM", "RCPT TO", "DATA"].includes(step)) return "connection";
  return refusedSender(reply) ?? refusedDelivery(reply);
}

function refusal(reply: Reply): Name {
  // A recipient's own mailbox may have a daily limit too.
  const quota = QUOTA.test(reply.words) && !/^[45]\.2\.[12]$/.test(reply.enhanced);
  if (quota || reply.enhanced === "5.4.5") return "quota";
  return reply.status < 500 ? temporary(reply) : permanent(reply);
}

function unanswered({ code, message }: SmtpError): Name {
  if (code === "EAUTH") return "signIn";
  if (code === "EENVELOPE") return /^Invalid sender/.test(message) ? "sender" : "recipient";
  // These messages hold the host's name, which may have any of the words below in it.
  if (code === "EDNS" || /^(connect|getaddrinfo) /.test(message)) return "unreachable";
  if (/certificate|altnames/i.test(message)) return "certificate";
  return /SSL routines/.test(message) ? "noTls" : "unreachable";
}

/** Passes on only the server's numeric codes, because its text may quote the message, including the link. */
export function explainSmtp(error: SmtpError, handedOver: boolean): Problem {
  const { code, command: step = "", response = "", responseCode: status = 0 } = error;
  const enhanced = /^\d{3}[ -]#?([245]\.\d{1,3}\.\d{1,3})\b/.exec(response)?.[1] ?? "";
  // Emails are removed, so that a word inside one cannot match the patterns above.
  const words = response.slice(0, 1000).replace(/\S+@\S+/g, "");
  const refused = status >= 400 && status < 600;
  const name = refused ? refusal({ step, status, enhanced, words }) : handedOver ? "unknown" : unanswered(error);
  const [kind, did, next] = CAUSES[name];
  const details = [code, step, refused && status, enhanced].filter(Boolean).join(" · ");
  return failure(kind, `The mail server ${did}. ${next}`, details);
}
