import { readSetting, writeSetting } from "@/lib/adapters/store/settings";
import type { Webhook } from "@/lib/adapters/webhook/webhook";
import { afterFailure, type Setback, waitLeft } from "@/lib/domain/backoff/backoff";
import { SCHEDULES } from "@/lib/domain/backoff/schedules";
import type { Check } from "@/lib/domain/policy/check";
import { type Alert, ALERT_ACTIONS, alertFor } from "@/lib/domain/audit-log/alerts";
import type { EventRow } from "@/lib/domain/audit-log/event";
import type { Result } from "@/lib/domain/result/result";
import { DAY, moment } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { settledEvents } from "./settled-events";

/** The position in the audit log up to which alerts have been posted. All instances share it. */
interface Progress {
  seq: number;
  /** How many posts of the next alert have been accepted. */
  posted?: number;
  /** `refusals` counts how often in a row the text of the next post was refused. */
  failure?: Setback & { message: string; refusals?: number };
}

/** Long enough for an admin to notice a wrong URL and correct it. */
const GIVE_UP_MS = 7 * DAY;
const REFUSALS_BEFORE_STAND_IN = 3;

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
  if (!progress || waitLeft(progress.failure) > 0) return undefined;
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

/**
 * A status cannot tell a webhook that refuses one text from one that refuses everything, but a stand-in can. If it is
 * accepted, it takes the post's place, so that one bad alert does not hold up the rest.
 */
async function post(webhook: Webhook, alert: Alert, { posted = 0, failure }: Progress): Promise<Result<null>> {
  const told = await webhook.post(alert.posts[posted] ?? "");
  const spareRefusals = (failure?.refusals ?? 0) - REFUSALS_BEFORE_STAND_IN;
  if (told.ok || told.problem.code !== "webhook_refused_text" || told.problem.waitMs || spareRefusals < 0) return told;
  return webhook.post(alert.standIns[spareRefusals % alert.standIns.length] ?? "");
}

async function tellNext(adapters: Adapters, webhook: Webhook): Promise<void> {
  const due = await nextDue(adapters);
  if (!due) return;
  const { progress, event } = due;
  const alert = Date.now() - event.at < GIVE_UP_MS && alertFor(event, adapters.publicUrl);
  if (!alert) return keep(adapters, { seq: event.seq, failure: progress.failure });
  const told = await post(webhook, alert, progress);
  if (told.ok) {
    const posted = (progress.posted ?? 0) + 1;
    return keep(adapters, posted < alert.posts.length ? { seq: progress.seq, posted } : { seq: event.seq });
  }

  const { code, message, waitMs } = told.problem;
  adapters.logFault(message);
  const refusals = code === "webhook_refused_text" ? (progress.failure?.refusals ?? 0) + 1 : 0;
  const setback = afterFailure(SCHEDULES.webhook, progress.failure, waitMs);
  await keep(adapters, { ...progress, failure: { ...setback, message, refusals } });
}

/** Reads the audit log in the background, so it delays no request and also reports what a command did. */
export async function tellWebhook(adapters: Adapters, signal?: AbortSignal): Promise<void> {
  const { webhook, locks } = adapters;
  while (webhook && !signal?.aborted && (await nextDue(adapters)))
    await locks.hold("webhook", () => tellNext(adapters, webhook));
}

/** Posts nothing, since every post shows in the channel. */
export async function checkWebhook(adapters: Adapters): Promise<Check[]> {
  if (!adapters.webhook) return [];
  const failure = (await readProgress(adapters))?.failure;
  const { mistake } = adapters.webhook;
  if (!failure && mistake) return [{ name: "Webhook", state: "warning", text: mistake }];
  if (!failure)
    return [{ name: "Webhook", state: "ok", text: "The webhook is set, and Linkdesk knows of no failed posts." }];
  const text = `${failure.message} Posts have failed since ${moment(failure.since)}. Linkdesk keeps trying to post each alert for 7 days.`;
  return [{ name: "Webhook", state: "warning", text }];
}
