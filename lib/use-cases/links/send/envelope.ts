import type { LinkType } from "@/lib/domain/link/types";
import type { Language } from "@/lib/domain/languages/language";
import type { Advice } from "@/lib/domain/languages/words";
import type { Values } from "@/lib/domain/messages/render";
import { MINUTE } from "@/lib/domain/text/time";
import type { Context } from "@/lib/use-cases/context";
import { lastShutOut } from "@/lib/use-cases/audit-log/staff-events";

/** Everything needed to send a link. The page holds it, encrypted, so that the server keeps no link. */
export interface Envelope {
  values: Values;
  advice: Advice[];
  /** Missing in an envelope that an earlier version sealed. */
  language?: Language;
  linkId: number;
  type: LinkType;
  recipient: string;
  secret: { link: string; code: string };
}

const LIFE_MS = 30 * MINUTE;

/** Opens only for the staff member who generated the link. */
export function sealEnvelope(context: Context, envelope: Envelope): string {
  return context.dataKey.encrypt(
    "envelope",
    context.actor.id,
    JSON.stringify({ ...envelope, until: Date.now() + LIFE_MS }),
  );
}

export function openEnvelope(context: Context, sealed: string): Envelope | null {
  const opened = JSON.parse(context.dataKey.decrypt("envelope", context.actor.id, sealed) ?? "null") as
    (Envelope & { until: number }) | null;
  return opened && opened.until > Date.now() ? opened : null;
}

/**
 * True if the envelope's holder was disabled or reset after the link was generated. A link's id is its `seq` in the
 * audit log.
 */
export async function envelopeWithdrawn(context: Context, { linkId }: Pick<Envelope, "linkId">): Promise<boolean> {
  const { email } = context.actor;
  return ((await lastShutOut(context.db, email))?.seq ?? 0) > linkId;
}
