import * as z from "zod/mini";
import type { ApiSettings } from "@/lib/adapters/config/mail-provider";
import type { Sender } from "@/lib/adapters/config/mail-sender";
import type { TimeLeft } from "@/lib/adapters/mail/transport";
import type { Network } from "@/lib/adapters/network/network";
import type { RenderedMail } from "@/lib/domain/messages/mail";
import { type Finding, passed, warning } from "@/lib/domain/policy/finding";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { domainOf, type Provider } from "./provider";
import { ProviderApi } from "./provider-api";
import { type Cause, CAUSES, problemOf, type Refusal } from "./provider-failure";
import type { Reply } from "./reply";

const NAME = "SendGrid";
const OFF = { enable: false };

const errorsSchema = z.object({ errors: z.array(z.object({ message: z.string(), field: z.nullish(z.string()) })) });
const scopesSchema = z.object({ scopes: z.array(z.string()) });
const domainsSchema = z.array(z.object({ domain: z.string(), valid: z.boolean() }));
const sendersSchema = z.object({ results: z.array(z.object({ from_email: z.string(), verified: z.boolean() })) });

const MAY_NOT_SEND: Cause = [
  "mail_sign_in",
  "does not let this API key send mail",
  "Ask an admin to give the key in MAIL_API_KEY the Mail Send permission, and to check SendGrid's IP Access Management.",
];
const SENDER_UNCHECKED = passed(
  "SendGrid accepts the key. Send a test email to check that it also accepts the sender.",
);

/** SendGrid's errors have no codes. A used-up quota has the status 401, just as a wrong key has. */
function readRefusal({ status, json }: Reply): Refusal {
  const [error] = errorsSchema.safeParse(json).data?.errors ?? [];
  if (!error) return {};
  const field = error.field ?? "";
  if (/credits exceeded|exceeded your messaging limits/i.test(error.message)) return { cause: CAUSES.quota };
  if (/^from\b/.test(field) || /verified Sender Identity/i.test(error.message)) return { cause: CAUSES.sender };
  if (/suppress(ed|ion)/i.test(error.message)) return { cause: CAUSES.suppressed };
  if (/^personalizations\.\d+\.to\b/.test(field)) return { cause: CAUSES.recipient };
  return status === 403 ? { cause: MAY_NOT_SEND } : {};
}

function bodyOf({ to, subject, text, html, images }: RenderedMail, from: Sender): string {
  const attachments = images.map(({ id, filename, contentType, base64 }) => ({
    filename,
    content: base64,
    type: contentType,
    disposition: "inline",
    content_id: id,
  }));
  return JSON.stringify({
    from: { email: from.email, name: from.name || undefined },
    personalizations: [{ to: [{ email: to }] }],
    subject,
    content: [
      { type: "text/plain", value: text },
      { type: "text/html", value: html },
    ],
    tracking_settings: {
      click_tracking: { ...OFF, enable_text: false },
      open_tracking: OFF,
      subscription_tracking: OFF,
      ganalytics: OFF,
    },
    ...(attachments.length > 0 && { attachments }),
  });
}

export function sendgrid({ origin, key, from }: ApiSettings, network: Network): Provider {
  const api = new ProviderApi({ name: NAME, origin, readRefusal }, network);
  const headers = { authorization: `Bearer ${key}` };

  async function read<T>(path: string, schema: z.ZodMiniType<T>, timeLeft: TimeLeft): Promise<T | undefined> {
    const reply = await api.ask({ path, headers }, timeLeft);
    return reply.ok ? schema.safeParse(reply.value.json).data : undefined;
  }

  async function checkSender(timeLeft: TimeLeft): Promise<Finding> {
    const [domains, senders] = await Promise.all([
      read("/v3/whitelabel/domains", domainsSchema, timeLeft),
      read("/v3/verified_senders", sendersSchema, timeLeft),
    ]);
    const hasDomain = domains?.some(({ domain, valid }) => valid && domain.toLowerCase() === domainOf(from));
    const hasSender = senders?.results.some(
      (sender) => sender.verified && sender.from_email.toLowerCase() === from.email,
    );
    if (hasDomain || hasSender) return passed("SendGrid accepts the key and has verified the sender.");
    if (!domains || !senders) return SENDER_UNCHECKED;
    // This is no failure, because the lists come in pages and a subuser may send from its parent's domain.
    return warning(
      "SendGrid accepts the key, but does not list MAIL_FROM as verified. Verify it under Settings → Sender Authentication.",
    );
  }

  async function check(timeLeft: TimeLeft): Promise<Result<Finding>> {
    const reply = await api.ask({ path: "/v3/scopes", headers }, timeLeft);
    if (!reply.ok) return reply;
    // A wrong key gets 401. A key that may not list its own permissions may still be allowed to send.
    if (reply.value.status === 403 && errorsSchema.safeParse(reply.value.json).success)
      return ok(warning("SendGrid does not show what this key may do. Send yourself a test email to check the key."));
    const scopes = scopesSchema.safeParse(reply.value.json).data?.scopes;
    if (!scopes) return api.refused(reply.value);
    return scopes.includes("mail.send") ? ok(await checkSender(timeLeft)) : fail(problemOf(NAME, MAY_NOT_SEND));
  }

  return {
    pace: { maxConnections: 3, rateLimit: 5, rateDelta: 1000 },
    idempotent: false,
    prepare(mail) {
      const request = { path: "/v3/mail/send", headers, body: bodyOf(mail, from) };
      return (timeLeft) => api.deliver(request, ({ status }) => status === 202, timeLeft);
    },
    check,
  };
}
