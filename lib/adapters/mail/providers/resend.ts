import { randomUUID } from "node:crypto";
import * as z from "zod/mini";
import type { ApiSettings } from "@/lib/adapters/config/mail-provider";
import type { Sender } from "@/lib/adapters/config/mail-sender";
import type { TimeLeft } from "@/lib/adapters/mail/transport";
import type { Network } from "@/lib/adapters/network/network";
import type { RenderedMail } from "@/lib/domain/messages/mail";
import { failed, type Finding, passed, warning } from "@/lib/domain/policy/finding";
import { fail, ok, type Result } from "@/lib/domain/result/result";
import { domainOf, formatSender, type Provider } from "./provider";
import { ProviderApi } from "./provider-api";
import { type Cause, CAUSES, problemOf, type Refusal } from "./provider-failure";
import type { Reply } from "./reply";

const NAME = "Resend";

const errorSchema = z.object({ name: z.string(), message: z.string() });
const sentSchema = z.object({ id: z.string() });
const domainSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: z.string(),
  click_tracking: z.nullish(z.boolean()),
});
const domainsSchema = z.object({ data: z.array(domainSchema), has_more: z.optional(z.boolean()) });

const BY_NAME = new Map<string, Cause>([
  ["missing_api_key", CAUSES.key],
  ["invalid_api_key", CAUSES.key],
  ["restricted_api_key", CAUSES.key],
  ["suspended_api_key", CAUSES.key],
  ["invalid_from_address", CAUSES.sender],
  ["daily_quota_exceeded", CAUSES.quota],
  ["monthly_quota_exceeded", CAUSES.quota],
  // Both mean that Resend has an earlier attempt to send this mail.
  ["concurrent_idempotent_requests", CAUSES.unknown],
  ["invalid_idempotent_request", CAUSES.unknown],
]);

/** Resend calls all of these a `validation_error`. */
const BY_MESSAGE: [RegExp, Cause][] = [
  [/API key is invalid/i, CAUSES.key],
  [/domain is not verified|only send testing emails|not authorized to send|Invalid `from`/i, CAUSES.sender],
  [/Invalid `to`/i, CAUSES.recipient],
  [/suppress(ed|ion)/i, CAUSES.suppressed],
];

const UNVERIFIED = ["not_started", "pending", "failed"];
const CHECK_TRACKING = "Make sure in Resend that click tracking is off for the sender's domain.";

function readRefusal({ json }: Reply): Refusal {
  const error = errorSchema.safeParse(json).data;
  if (!error) return {};
  if (BY_NAME.has(error.name)) return { cause: BY_NAME.get(error.name), code: error.name };
  return { cause: BY_MESSAGE.find(([pattern]) => pattern.test(error.message))?.[1] };
}

function bodyOf({ to, subject, text, html, images }: RenderedMail, from: Sender): string {
  const attachments = images.map(({ id, filename, contentType, base64 }) => ({
    filename,
    content: base64,
    content_type: contentType,
    content_id: id,
  }));
  return JSON.stringify({
    from: formatSender(from),
    to: [to],
    subject,
    text,
    html,
    ...(attachments.length > 0 && { attachments }),
  });
}

/** A restricted key that has been switched off gets the same name, but with the status 403. */
function mayOnlySend({ status, json }: Reply): boolean {
  return status === 401 && errorSchema.safeParse(json).data?.name === "restricted_api_key";
}

function trackingFinding(clickTracking: boolean | null | undefined): Finding {
  if (clickTracking)
    return failed(
      "Click tracking is on for the sender's domain, so Resend stores each link and replaces it with a tracking link. Turn click tracking off in Resend, under Domains → Configuration.",
    );
  const verified = "Resend accepts the key and has verified the sender's domain.";
  return clickTracking === false
    ? passed(`${verified} Click tracking is off.`)
    : warning(`${verified} ${CHECK_TRACKING}`);
}

/** Resend has no way to turn click tracking off for one mail, so the check reads the domain's setting. */
export function resend({ origin, key, from }: ApiSettings, network: Network): Provider {
  const api = new ProviderApi({ name: NAME, origin, readRefusal }, network);
  const headers = { authorization: `Bearer ${key}` };

  async function readClickTracking(id: string, timeLeft: TimeLeft): Promise<boolean | null | undefined> {
    const reply = await api.ask({ path: `/domains/${encodeURIComponent(id)}`, headers }, timeLeft);
    return reply.ok ? domainSchema.safeParse(reply.value.json).data?.click_tracking : undefined;
  }

  async function check(timeLeft: TimeLeft): Promise<Result<Finding>> {
    const reply = await api.ask({ path: "/domains", headers }, timeLeft);
    if (!reply.ok) return reply;
    if (mayOnlySend(reply.value))
      return ok(
        passed(
          `Resend accepts the key. The domain was not checked, because the key only has sending access. ${CHECK_TRACKING}`,
        ),
      );
    const domains = domainsSchema.safeParse(reply.value.json).data;
    if (!domains) return api.refused(reply.value);

    const domain = domains.data.find(({ name }) => name.toLowerCase() === domainOf(from));
    if (!domain && domains.has_more)
      return ok(
        warning(
          `Resend accepts the key. The domain was not checked, because the account has too many domains. ${CHECK_TRACKING}`,
        ),
      );
    if (!domain || UNVERIFIED.includes(domain.status)) return fail(problemOf(NAME, CAUSES.sender));
    return ok(trackingFinding(domain.click_tracking ?? (await readClickTracking(domain.id, timeLeft))));
  }

  return {
    pace: { maxConnections: 3, rateLimit: 2, rateDelta: 1000 },
    idempotent: true,
    prepare(mail) {
      const request = {
        path: "/emails",
        headers: { ...headers, "idempotency-key": randomUUID() },
        body: bodyOf(mail, from),
      };
      return (timeLeft) => api.deliver(request, ({ json }) => sentSchema.safeParse(json).success, timeLeft);
    },
    check,
  };
}
