import { MAX_METADATA_BYTES, metadataBytes, parseMetadata } from "@/lib/domain/link/metadata";
import { type Column, tickedColumns } from "./judge-columns";
import { withSecretsMasked } from "./secret-value";
import type { List, ListRow } from "@/lib/domain/lists/table/list";
import { excerpt, namedLines } from "@/lib/domain/lists/table/table";

function json(columns: Column[], { cells }: ListRow): string {
  return JSON.stringify(Object.fromEntries(columns.map(({ key, at }) => [key, cells[at]])));
}

/** The ticked values that can reach the account unchanged. If together they are too large, the longest are left out. */
function fitting(ticked: Column[], row: ListRow): Column[] {
  const filled = ticked.filter(({ at }) => row.cells[at]);
  if (parseMetadata(json(filled, row)).ok) return filled;
  const sized = filled
    .filter((column) => parseMetadata(json([column], row)).ok)
    // Each entry adds one byte for its comma or the closing brace.
    .map((column) => ({ column, bytes: metadataBytes(json([column], row)) - 1 }))
    .sort((one, other) => one.bytes - other.bytes);
  let room = MAX_METADATA_BYTES - 1;
  const kept = new Set(sized.filter(({ bytes }) => (room -= bytes) >= 0).map(({ column }) => column));
  return filled.filter((column) => kept.has(column));
}

/** What an invitation sends: JSON text, or empty where the row has no ticked values. */
export function metadataOf(list: List, row: ListRow): string {
  const columns = fitting(tickedColumns(list), row);
  return columns.length > 0 ? json(columns, row) : "";
}

/** A sentence for each ticked column that is left out of at least one row. */
export function leftOutRemarks(list: List): string[] {
  const ticked = tickedColumns(list);
  const lines = new Map(ticked.map((column) => [column, [] as number[]]));
  for (const row of list.rows) {
    if (!row.email || ticked.length === 0) continue;
    const kept = new Set(fitting(ticked, row));
    for (const column of ticked) if (row.cells[column.at] && !kept.has(column)) lines.get(column)?.push(row.line);
  }
  return [...lines]
    .filter(([, found]) => found.length > 0)
    .map(
      ([{ name }, found]) =>
        `“${excerpt(name)}” is left out of the metadata on ${namedLines(found)}. The value would take the metadata over ${MAX_METADATA_BYTES.toLocaleString("en")} bytes, or contains a character that the database cannot store.`,
    );
}

/** Decides which columns are ticked, and masks secrets that a remark quotes. No column can make a row invalid. */
export function withMetadataChecked(list: List): List {
  return {
    ...list,
    ticked: tickedColumns(list).map(({ name }) => name),
    remarks: list.remarks.map(withSecretsMasked),
  };
}
