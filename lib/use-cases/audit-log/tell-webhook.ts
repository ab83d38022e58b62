import { readSetting, writeSetting } from "@/lib/adapters/store/settings";
import type { Check } from "@/lib/domain/policy/check";
import { ALERT_ACTIONS, alertFor } from "@/lib/domain/audit-log/alerts";
import type { EventRow } from "@/lib/domain/audit-log/event";
import { DAY, MINUTE, moment } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { settledEvents } from "./settled-events";

/** The position in the audit log up to which alerts have been posted. All instances share it. */
interface Progress {
  seq: number;
  failure?: { message: string; since: number; retryAt: number };
}

const GIVE_UP_MS = DAY;

async function readProgress({ db }: Adapters): Promise<Progress | undefined> {
  return JSON.parse((await readSetting(db, "webhook")) ?? "null") ?? undefined;
}

const keep = ({ db }: Adapters, progress: Progress): Promise<void> =>
  writeSetting(db, "webhook", JSON.stringify(progress));

/** A newly set webhook gets no alerts for earlier events. */
export async function beginWebhook(adapters: Adapters): Promise<void> {
  if (!adapters.webhook || (await readProgress(adapters))) return;
  const last = await adapters.db.selectFrom("chain_head").select("seq").executeTakeFirst();
  await keep(adapters, { seq: last?.seq ?? 0 });
}

async function nextDue(adapters: Adapters): Promise<{ progress: Progress; event: EventRow } | undefined> {
  const progress = await readProgress(adapters);
  if (!progress || (progress.failure?.retryAt ?? 0) > Date.now()) return undefined;
  // One index look-up for each action is fast, however many other events have been logged since.
  let event: EventRow | undefined;
  for (const action of ALERT_ACTIONS) {
    const first = settledEvents(adapters.db)
      .selectAll()
      .where("action", "=", action)
      .where("seq", ">", progress.seq)
      .where("seq", "<", event?.seq ?? Number.MAX_SAFE_INTEGER);
    event = (await first.orderBy("seq").limit(1).executeTakeFirst()) ?? event;
  }
  return event && { progress, event };
}

async function tellNext(adapters: Adapters): Promise<void> {
  const due = await nextDue(adapters);
  if (!due) return;
  const { progress, event } = due;
  const text = Date.now() - event.at < GIVE_UP_MS && alertFor(event, adapters.publicUrl);
  const told = text ? await adapters.webhook?.post(text) : undefined;
  if (!told) return keep(adapters, { ...progress, seq: event.seq });
  if (told.ok) return keep(adapters, { seq: event.seq });

  adapters.logFault(`${told.problem.message} Check LINKDESK_WEBHOOK_URL.`);
  const since = progress.failure?.since ?? Date.now();
  const retryAt = Date.now() + Math.min(5 * MINUTE, Math.max(2000, (Date.now() - since) / 4));
  // Skip an alert whose text the webhook refuses, so that it does not hold up the rest.
  const seq = told.problem.code === "webhook_refused_text" ? event.seq : progress.seq;
  await keep(adapters, { seq, failure: { message: told.problem.message, since, retryAt } });
}

/** Reads the audit log in the background, so it delays no request and also reports what a command did. */
export async function tellWebhook(adapters: Adapters, signal?: AbortSignal): Promise<void> {
  while (adapters.webhook && !signal?.aborted && (await nextDue(adapters)))
    await adapters.locks.hold("webhook", () => tellNext(adapters));
}

/** Posts nothing, since every post shows in the channel. */
export async function checkWebhook(adapters: Adapters): Promise<Check[]> {
  if (!adapters.webhook) return [];
  const failure = (await readProgress(adapters))?.failure;
  if (!failure) return [{ name: "Webhook", state: "ok", text: "It is set, and no post is known to have failed." }];
  const text = `${failure.message} Posts have failed since ${moment(failure.since)}. Check LINKDESK_WEBHOOK_URL.`;
  return [{ name: "Webhook", state: "warning", text }];
}
