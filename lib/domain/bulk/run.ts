import { moment } from "@/lib/domain/text/time";

export const BULK_TYPES = ["magiclink", "recovery", "invite"] as const;
export type BulkType = (typeof BULK_TYPES)[number];

/**
 * A row is "unknown" from when the intent to generate or mail its link is logged until the outcome is. A crash leaves
 * it in that state.
 */
export const ROW_STATES = ["made", "sent", "stopped", "unknown", "revoked", "waiting"] as const;
export type RowState = (typeof ROW_STATES)[number];

/**
 * These keep each request under Linkdesk's limit of 1 MB, allowing 255 characters for an email and 4 kB of metadata for
 * a row.
 */
export const ROWS_PER_UPLOAD = 2000;
export const ROWS_PER_CHUNK = 100;

export const MAILED = "The link had already been sent.";
/** Stored with a row and compared when its run is revoked, so changing these words needs a migration. */
export const MAY_BE_MAILED = "A link was made, and it is unknown whether its mail went out.";

/** From the weakest to the strongest. */
export const HALTS = ["paused", "cancelled", "revoked"] as const;

/** Why no further row of a run starts. `seq`, `by` and `at` come from the event that logged it. */
export interface Halt {
  as: (typeof HALTS)[number];
  seq: number;
  by: string | null;
  at: number | null;
}

export function haltInWords({ as, by, at }: Halt): string {
  return `${by ?? "An admin"} ${as} this run${at === null ? "" : ` on ${moment(at)}`}.`;
}

export interface Run {
  id: string;
  type: BulkType;
  reason: string;
  staff: string;
  createdAt: number;
  mail: boolean;
  metadata: boolean;
  halt: Halt | null;
}

export interface RowOutcome {
  position: number;
  state: RowState;
  /** How often the row has been reopened. Unset means never. */
  attempt?: number;
  /** The cause of a stop, or the link's notes. */
  note: string;
  /** The link and its code appear only in the response that generated them. */
  link?: string;
  code?: string;
  expiresAt?: number | null;
}

export interface RunLine extends RowOutcome {
  line: number;
  email: string;
}

export type RowCounts = Record<RowState, number>;

export function countRows(rows: { state: RowState; count?: number }[]): RowCounts {
  const counts = Object.fromEntries(ROW_STATES.map((state) => [state, 0])) as RowCounts;
  for (const { state, count = 1 } of rows) counts[state] += count;
  return counts;
}
