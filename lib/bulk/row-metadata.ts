import { parseMetadata } from "@/lib/links/metadata";
import type { List, ListRow } from "./list";

/** A migration's list often has such a column, and customers can read their own metadata. */
const SECRET_COLUMN = /pass(word|wd|wort)|secret|^(link|code)$/i;

export function metadataColumns({ columns }: List): string[] {
  return columns.filter((name) => !SECRET_COLUMN.test(name));
}

/** JSON text, or empty where the row has no values. */
export function metadataOf({ columns }: List, { cells }: ListRow): string {
  const entries = columns.flatMap((name, index) =>
    cells[index] && !SECRET_COLUMN.test(name) ? [[name, cells[index]]] : [],
  );
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : "";
}

/** Marks the rows whose metadata would be refused, so that the preview shows them. */
export function withMetadataChecked(list: List): List {
  const rows = list.rows.map((row) => {
    const checked = parseMetadata(row.email ? metadataOf(list, row) : "");
    return checked.ok ? row : { ...row, email: null, fault: checked.problem.message };
  });
  return { ...list, rows };
}
