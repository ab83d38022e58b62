import * as z from "zod/mini";
import type { ApiSettings } from "@/lib/adapters/config/mail-provider";
import type { Sender } from "@/lib/adapters/config/mail-sender";
import type { TimeLeft } from "@/lib/adapters/mail/transport";
import type { Network } from "@/lib/adapters/network/network";
import type { RenderedMail } from "@/lib/domain/messages/mail";
import { failed, type Finding, passed } from "@/lib/domain/policy/finding";
import { ok, type Result } from "@/lib/domain/result/result";
import { formatSender, type Provider } from "./provider";
import { ProviderApi } from "./provider-api";
import { type Cause, CAUSES, type Refusal } from "./provider-failure";
import type { Reply } from "./reply";

// Postmark's codes have at most four digits, so no one-time code can pass for one.
const outcomeSchema = z.object({ ErrorCode: z.int().check(z.maximum(9999)), Message: z.optional(z.string()) });
const serverSchema = z.object({ ID: z.number(), DeliveryType: z.optional(z.string()) });

const INVALID_FIELD = 300;

const BY_CODE: Record<number, Cause> = {
  10: [
    "mail_sign_in",
    "refused the API key",
    "Ask an admin to put the server's API token in MAIL_API_KEY. The account's token cannot send mail.",
  ],
  400: CAUSES.sender,
  401: CAUSES.sender,
  405: CAUSES.quota,
  406: CAUSES.suppressed,
  412: [
    "mail_refused",
    "has not approved the account yet, so it sends only to the sender's own domain",
    "Ask an admin to request approval in Postmark.",
  ],
  413: ["mail_sender", "does not allow the account to send", "Ask an admin to contact Postmark's support."],
};

function invalidField(message = ""): Cause | undefined {
  if (/'From'/.test(message)) return CAUSES.sender;
  return /'To'/.test(message) ? CAUSES.recipient : undefined;
}

function readRefusal({ status, json }: Reply): Refusal {
  const outcome = outcomeSchema.safeParse(json).data;
  if (!outcome?.ErrorCode) return {};
  const cause = outcome.ErrorCode === INVALID_FIELD ? invalidField(outcome.Message) : BY_CODE[outcome.ErrorCode];
  // An error code means that nothing was sent, even if it comes with the status 200.
  return { cause: cause ?? (status < 300 ? CAUSES.refused : undefined), code: `ErrorCode ${outcome.ErrorCode}` };
}

const isAccepted = ({ json }: Reply): boolean => outcomeSchema.safeParse(json).data?.ErrorCode === 0;

function bodyOf({ to, subject, text, html, images }: RenderedMail, from: Sender): string {
  const attachments = images.map(({ id, filename, contentType, base64 }) => ({
    Name: filename,
    Content: base64,
    ContentType: contentType,
    ContentID: `cid:${id}`,
  }));
  return JSON.stringify({
    From: formatSender(from),
    To: to,
    Subject: subject,
    TextBody: text,
    HtmlBody: html,
    TrackLinks: "None",
    TrackOpens: false,
    ...(attachments.length > 0 && { Attachments: attachments }),
  });
}

export function postmark({ origin, key, from }: ApiSettings, network: Network): Provider {
  const api = new ProviderApi({ name: "Postmark", origin, readRefusal }, network);
  const headers = { "x-postmark-server-token": key };

  async function check(timeLeft: TimeLeft): Promise<Result<Finding>> {
    const reply = await api.ask({ path: "/server", headers }, timeLeft);
    if (!reply.ok) return reply;
    const server = serverSchema.safeParse(reply.value.json).data;
    if (!server) return api.refused(reply.value);
    if (server.DeliveryType === "Sandbox")
      return ok(
        failed("This Postmark server is a sandbox, which delivers nothing. Put a live server's token in MAIL_API_KEY."),
      );
    return ok(passed("Postmark accepts the key. Send a test email to check that it also accepts the sender."));
  }

  return {
    pace: { maxConnections: 3, rateLimit: 5, rateDelta: 1000 },
    idempotent: false,
    prepare(mail) {
      const request = { path: "/email", headers, body: bodyOf(mail, from) };
      return (timeLeft) => api.deliver(request, isAccepted, timeLeft);
    },
    check,
  };
}
