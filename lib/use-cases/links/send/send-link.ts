import * as z from "zod/mini";
import { takeHit } from "@/lib/adapters/store/limits";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { isBanned } from "@/lib/domain/account/account";
import type { LinkType } from "@/lib/domain/link/types";
import { type Language, LANGUAGES } from "@/lib/domain/languages/language";
import { phrasingFor } from "@/lib/domain/messages/templates";
import { linkMail } from "@/lib/domain/messages/link-mail";
import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem, Result } from "@/lib/domain/result/result";
import { lifeOf } from "@/lib/domain/status/status";
import { stop } from "@/lib/domain/rules/stops";
import { may, type Role } from "@/lib/domain/staff/roles";
import { HOUR, waitInWords } from "@/lib/domain/text/time";
import type { Context } from "@/lib/use-cases/context";
import { linkEvent, openLink } from "@/lib/use-cases/links/track/open-link";
import type { Tracked } from "@/lib/use-cases/links/track/track-links";
import { audited, logRefusal } from "@/lib/use-cases/audit-log/audited";
import { brandOf } from "@/lib/use-cases/projects/brand";
import { envelopeWithdrawn, openEnvelope } from "./envelope";

export const sendSchema = z.object({
  envelope: z.string().check(z.maxLength(60_000)),
  language: z.optional(z.enum(LANGUAGES)),
});

const SENDS_PER_HOUR = 20;

/** Lets a bulk row or an API call write its own rows in the transactions of the send's intent and outcome. */
export interface SendHooks {
  admit: (trx: Db) => Promise<Problem | null>;
  settle: (trx: Db, sent: Result<null>) => Promise<void>;
}

/**
 * Checks the account again. It may have changed since the link was generated, and a link still works after a change of
 * email.
 */
function whyNotNow({ link, status, account, problem }: Tracked, type: LinkType, role: Role): Problem | null {
  if (status.state === "revoked") return problemFor("link_ended", "sending");
  if (account === undefined)
    return { ...problemFor("account_unchecked", problem?.message ?? "Try again."), details: problem?.details };
  if (account === null || account.deleted) return stop("deleted");
  const email = account.email.toLowerCase();
  if (!email) return stop("no_address");
  if (email === link.new_email) return problemFor("link_ended", "sending");
  // This also applies to the link for the new email of a change, because the change was requested from the old email.
  if (email !== link.email.toLowerCase()) return stop("address_moved", account.email);
  if (!status.usable || [...status.remade, ...status.done].includes(type)) return problemFor("link_ended", "sending");
  return isBanned(account, Date.now()) ? stop("banned", account, may(role, "accounts.restore")) : null;
}

async function countSend(trx: Db, linkId: number): Promise<Problem | null> {
  const full = await takeHit(trx, [{ bucket: `sends of ${linkId}`, most: SENDS_PER_HOUR, windowMs: HOUR }], Date.now());
  return (
    full && {
      code: "rate_limited",
      message: `This link has been sent ${SENDS_PER_HOUR} times, which is the limit. Try again in ${waitInWords(full.waitMs)}.`,
    }
  );
}

/** Takes only the envelope and a language, so the message can go only to the link's own recipient. */
export function sendLink(context: Context, { envelope, language }: z.infer<typeof sendSchema>): Promise<Result<null>> {
  return sendRowLink(context, envelope, null, language);
}

export async function sendRowLink(
  context: Context,
  sealed: string,
  row: SendHooks | null,
  language?: Language,
): Promise<Result<null>> {
  const { actor } = context;
  const envelope = openEnvelope(context, sealed);
  if (!envelope || (await envelopeWithdrawn(context, envelope)))
    return logRefusal(context, { by: actor, action: "link.send" }, problemFor("envelope_expired"));
  const opened = await openLink(context, envelope.linkId, "link.send");
  if (!opened.ok) return opened;

  const { project, link } = opened.value;
  const { mailer, policy } = project;
  const event = linkEvent(actor, "link.send", link, { to: envelope.recipient });
  if (!mailer) return logRefusal(context, event, problemFor("mail_unset", "sending"));
  const refusal = whyNotNow(opened.value, envelope.type, actor.role);
  if (refusal) return logRefusal(context, event, refusal);

  const phrasing = phrasingFor(
    policy,
    envelope.type,
    language ?? envelope.language ?? policy.defaultLanguage,
    envelope.advice,
  );
  const mail = linkMail({
    to: envelope.recipient,
    type: envelope.type,
    wording: { ...phrasing, values: envelope.values },
    secret: envelope.secret,
    lifeMs: lifeOf(link, policy),
    brand: brandOf(project),
  });
  return audited(
    context,
    event,
    async () => {
      const result = await mailer.send(mail);
      return { result, alongside: row ? (trx: Db) => row.settle(trx, result) : undefined };
    },
    async (trx) => (await countSend(trx, link.id)) ?? (await row?.admit(trx)) ?? null,
  );
}
