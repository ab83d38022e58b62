import type { Failure } from "@/lib/result";

export const MAX_ROWS = 10_000;
export const MAX_BYTES = 5 * 1024 * 1024;

export interface ListRow {
  /** Where the row starts in the file, counted from 1. */
  line: number;
  /** The address cell as it was typed. */
  typed: string;
  /** Null for a row that is bad or repeated. */
  email: string | null;
  /** Why `email` is null. */
  fault?: string;
  /** The other cells, as typed, in the order of `List.columns`. */
  cells: string[];
}

export interface List {
  /** Distinct names for the columns beside the address. */
  columns: string[];
  /** False when the file has no header, so that the names are made up. */
  named: boolean;
  rows: ListRow[];
  /** What was assumed or left out, in sentences. */
  remarks: string[];
}

/** A column that could be the address. */
export interface ColumnChoice {
  /** Counted from 1. */
  column: number;
  name: string;
  example: string;
}

/** `choices` comes with the problem "which_column". */
export type Reading = { ok: true; value: List } | (Failure & { choices?: ColumnChoice[] });
