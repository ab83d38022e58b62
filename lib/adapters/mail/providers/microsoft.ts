import { decodeJwt } from "jose";
import * as z from "zod/mini";
import type { MicrosoftSettings } from "@/lib/adapters/config/mail-provider";
import type { Sender } from "@/lib/adapters/config/mail-sender";
import type { TimeLeft } from "@/lib/adapters/mail/transport";
import type { Network } from "@/lib/adapters/network/network";
import type { RenderedMail } from "@/lib/domain/messages/mail";
import { type Finding, passed, warning } from "@/lib/domain/policy/finding";
import { ok, type Result } from "@/lib/domain/result/result";
import { MINUTE } from "@/lib/domain/text/time";
import { MicrosoftTokens } from "./microsoft-tokens";
import type { Provider } from "./provider";
import { ProviderApi } from "./provider-api";
import { type Cause, CAUSES, type Refusal } from "./provider-failure";
import type { Reply } from "./reply";

const errorSchema = z.object({ error: z.object({ code: z.string() }) });

const NO_PERMISSION: Cause = [
  "mail_sign_in",
  "does not let the app send from this mailbox",
  "Ask an admin to grant the app the Mail.Send application permission, with admin consent, for the mailbox in MAIL_FROM.",
];
const NO_MAILBOX: Cause = [
  "mail_sender",
  "has no mailbox that can send as the sender",
  "Ask an admin to set MAIL_FROM to the user principal name of a licensed or shared mailbox in Exchange Online.",
];
const BLOCKED: Cause = [
  "mail_sender",
  "has blocked the sending mailbox",
  "Ask an admin to look for the mailbox under Restricted entities in Microsoft Defender.",
];

const BY_CODE = new Map<string, Cause>([
  ["ErrorAccessDenied", NO_PERMISSION],
  ["Authorization_RequestDenied", NO_PERMISSION],
  ["ErrorSendAsDenied", NO_MAILBOX],
  ["ErrorInvalidUser", NO_MAILBOX],
  ["ErrorNonExistentMailbox", NO_MAILBOX],
  ["MailboxNotEnabledForRESTAPI", NO_MAILBOX],
  ["ResourceNotFound", NO_MAILBOX],
  ["Request_ResourceNotFound", NO_MAILBOX],
  ["ErrorAccountSuspend", BLOCKED],
  ["ErrorMessageSubmissionBlocked", BLOCKED],
  ["ErrorInvalidRecipients", CAUSES.recipient],
  ["ErrorExceededMessageLimit", CAUSES.quota],
  ["ErrorSubmissionQuotaExceeded", CAUSES.quota],
  [
    "ErrorQuotaExceeded",
    ["mail_quota", "says that the sending mailbox is full", "Ask an admin to free up space in that mailbox."],
  ],
]);

function readRefusal({ status, json }: Reply): Refusal {
  const code = errorSchema.safeParse(json).data?.error.code ?? "";
  if (BY_CODE.has(code)) return { cause: BY_CODE.get(code), code };
  // The secret was good enough to get a token, so a 401 is about what the token allows.
  return status === 401 ? { cause: NO_PERMISSION } : {};
}

/**
 * Graph's JSON holds only one body, from which Exchange derives the plain text. Graph also takes MIME, which could hold
 * both, but then it always keeps a copy in Sent Items.
 */
function bodyOf({ to, subject, html, images }: RenderedMail, from: Sender): string {
  const attachments = images.map(({ id, filename, contentType, base64 }) => ({
    "@odata.type": "#microsoft.graph.fileAttachment",
    name: filename,
    contentType,
    contentBytes: base64,
    contentId: id,
    isInline: true,
  }));
  const message = {
    from: { emailAddress: { address: from.email, name: from.name || undefined } },
    toRecipients: [{ emailAddress: { address: to } }],
    subject,
    body: { contentType: "HTML", content: html },
    ...(attachments.length > 0 && { attachments }),
  };
  return JSON.stringify({ message, saveToSentItems: false });
}

/** Microsoft does not promise that a token can be read, so one that cannot be read counts as not lacking it. */
function lacksMailSend(token: string): boolean {
  try {
    const { roles } = decodeJwt(token);
    return !Array.isArray(roles) || !roles.includes("Mail.Send");
  } catch {
    return false;
  }
}

export function microsoft(settings: MicrosoftSettings, network: Network): Provider {
  const { origin, from } = settings;
  const api = new ProviderApi({ name: "Microsoft 365", origin, readRefusal }, network);
  const tokens = new MicrosoftTokens(settings, network);
  const path = `/v1.0/users/${encodeURIComponent(from.email).replace("%40", "@")}/sendMail`;

  function post(body: string, token: string, timeLeft: TimeLeft): Promise<Result<null>> {
    const headers = { authorization: `Bearer ${token}` };
    return api.deliver({ path, headers, body }, ({ status }) => status === 202, timeLeft);
  }

  async function send(body: string, timeLeft: TimeLeft): Promise<Result<null>> {
    const kept = tokens.kept();
    if (kept) {
      const sent = await post(body, kept, timeLeft);
      // A kept token may have been revoked, or be older than the permission that an admin has just granted.
      if (sent.ok || sent.problem.code !== "mail_sign_in") return sent;
    }
    const token = await tokens.renew(timeLeft);
    return token.ok ? post(body, token.value, timeLeft) : token;
  }

  async function check(timeLeft: TimeLeft): Promise<Result<Finding>> {
    const token = await tokens.renew(timeLeft);
    if (!token.ok) return token;
    // This is no failure, because a permission that is granted in Exchange does not show in the token.
    if (lacksMailSend(token.value))
      return ok(
        warning(
          "Microsoft accepts the client secret, but the app has no Mail.Send application permission in Entra. Grant that permission with admin consent. If the app already has the Mail.Send role in Exchange, you can ignore this warning.",
        ),
      );
    return ok(
      passed("Microsoft accepts the client secret. Send a test email to check that it also accepts the sender."),
    );
  }

  return {
    // Exchange Online lets a mailbox send 30 messages a minute.
    pace: { maxConnections: 2, rateLimit: 30, rateDelta: MINUTE },
    idempotent: false,
    prepare(mail) {
      const body = bodyOf(mail, from);
      return (timeLeft) => send(body, timeLeft);
    },
    check,
  };
}
