import type { DataKey } from "@/lib/adapters/store/data-key";
import type { Tables } from "@/lib/adapters/store/schema/tables";
import type { EventRow } from "@/lib/domain/audit-log/event";

export type Head = Tables["chain_head"];

/** Part of the stored format: the fields and their order never change. */
export function chainValue(key: DataKey, previous: string, event: Omit<EventRow, "chain">): string {
  const { seq, at, action, outcome, staff, ip, project, account_id, account_email, reason, detail, intent } = event;
  return key.sign(
    "chain",
    JSON.stringify([
      previous,
      seq,
      at,
      action,
      outcome,
      staff,
      ip,
      project,
      account_id,
      account_email,
      reason,
      detail,
      intent,
    ]),
  );
}

/** The seal keeps someone who cuts off the last events from writing a head to match. */
export function sealedHead(key: DataKey, { seq, at, chain }: Pick<Head, "seq" | "at" | "chain">): Head {
  return { id: 1, seq, at, chain, seal: key.sign("head", JSON.stringify([seq, at, chain])) };
}

export function emptyHead(key: DataKey): Head {
  return sealedHead(key, { seq: 0, at: 0, chain: "" });
}
