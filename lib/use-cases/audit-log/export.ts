import { type EventRow, linkTypeOf } from "@/lib/domain/audit-log/event";
import type { Filters } from "@/lib/domain/audit-log/filters";
import { ok, type Result } from "@/lib/domain/result/result";
import { CSV_START, csvLines } from "@/lib/domain/text/csv";
import type { Adapters, Context } from "@/lib/use-cases/context";
import { queryEvents } from "./query";

const BATCH = 500;

/** Programs read these: add new columns at the end, and never rename one. */
const COLUMNS: Record<string, (event: EventRow) => string | number | null> = {
  seq: ({ seq }) => seq,
  time: ({ at }) => new Date(at).toISOString(),
  staff: ({ staff }) => staff,
  ip: ({ ip }) => ip,
  project: ({ project }) => project,
  action: ({ action }) => action,
  type: ({ action }) => linkTypeOf(action),
  outcome: ({ outcome }) => outcome,
  account_id: ({ account_id }) => account_id,
  account_email: ({ account_email }) => account_email,
  reason: ({ reason }) => reason,
  detail: ({ detail }) => detail,
};

/** Reads the next batch only when the client has taken the previous one, so that memory use does not grow. */
function csvStream(
  adapters: Adapters,
  filters: Filters,
  projects: string[] | null,
  end: number,
): ReadableStream<Uint8Array> {
  let before = end;
  return new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from(CSV_START + csvLines([Object.keys(COLUMNS)]))),
    async pull(controller) {
      // SQLite answers synchronously, so without this pause other requests would never get a turn.
      await new Promise(setImmediate);
      const events = await queryEvents(adapters, { ...filters, before }, projects, BATCH);
      const last = events.at(-1);
      if (!last) return controller.close();
      before = last.seq;
      controller.enqueue(
        Buffer.from(csvLines(events.map((event) => Object.values(COLUMNS).map((cell) => String(cell(event) ?? ""))))),
      );
    },
  });
}

export async function exportHistory(context: Context, filters: Filters): Promise<Result<Response>> {
  const seq = await context.auditLog.add({
    by: context.actor,
    action: "history.export",
    outcome: "ok",
    detail: { ...filters, before: undefined },
  });
  const headers = {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": 'attachment; filename="linkdesk-history.csv"',
  };
  return ok(new Response(csvStream(context, filters, context.actor.projects, seq + 1), { headers }));
}
