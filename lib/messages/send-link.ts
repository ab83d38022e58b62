import * as z from "zod/mini";
import { audited, recordRefusal } from "@/lib/audit/audited";
import { linkEvent, openLink } from "@/lib/links/open-link";
import { lifeOf } from "@/lib/links/status";
import { type Problem, type Result } from "@/lib/result";
import type { Actor } from "@/lib/staff/roles";
import { takeHit } from "@/lib/store/limits";
import type { Db } from "@/lib/store/tables";
import { HOUR, waitInWords } from "@/lib/text/time";
import { openEnvelope } from "./envelope";
import { renderMessage } from "./render";

export const sendSchema = z.object({ envelope: z.string().check(z.maxLength(60_000)) });

const EXPIRED = {
  code: "envelope_expired",
  message: "A link can be sent only by whoever made it, and within 30 minutes. Make a new one.",
};
const SENDS_PER_HOUR = 20;

async function countSend(trx: Db, linkId: number): Promise<Problem | null> {
  const full = await takeHit(trx, [{ bucket: `sends of ${linkId}`, most: SENDS_PER_HOUR, windowMs: HOUR }], Date.now());
  return (
    full && {
      code: "rate_limited",
      message: `This link has been sent ${SENDS_PER_HOUR} times, which is the limit. Try again in ${waitInWords(full.waitMs)}.`,
    }
  );
}

/** Takes nothing but the envelope, so the message can go nowhere but to the link's own recipient. */
export async function sendLink(actor: Actor, input: z.infer<typeof sendSchema>): Promise<Result<null>> {
  const envelope = openEnvelope(actor, input.envelope);
  if (!envelope) return recordRefusal({ by: actor, action: "link.send" }, EXPIRED);
  const opened = await openLink(actor, envelope.linkId, "link.send");
  if (!opened.ok) return opened;

  const { project, link, status } = opened.value;
  const { mailer, policy } = project;
  const event = linkEvent(actor, "link.send", link, { to: envelope.recipient });
  if (!mailer)
    return recordRefusal(event, {
      code: "mail_unset",
      message: "This desk cannot send mail. Ask an admin to set SMTP_URL and SMTP_FROM.",
    });
  if (!status.usable || status.remade.includes(envelope.type))
    return recordRefusal(event, {
      code: "link_ended",
      message: "This link no longer works, so it was not sent. Make a new one.",
    });

  const { subject, body } = renderMessage(envelope, envelope.secret, lifeOf(link, policy));
  const mail = { to: envelope.recipient, subject, body, link: envelope.secret.link };
  return audited(
    event,
    async () => ({ result: await mailer.send(mail) }),
    (trx) => countSend(trx, link.id),
  );
}
