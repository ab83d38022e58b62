import { counted } from "@/lib/domain/text/time";
import { judgeColumns, tickedColumns } from "./judge-columns";
import { shownRow } from "./shown-row";
import type { List, ListRow, ReadOptions } from "@/lib/domain/lists/table/list";
import { excerpt } from "@/lib/domain/lists/table/table";
import { leftOutRemarks, metadataOf } from "./row-metadata";

/** One row of `linkdesk bulk check`. Programs read these fields: never rename one. */
export function checkLine(list: List, row: ListRow, { masked }: { masked: boolean }): string {
  const { line, email, typed, fault, cells } = masked ? shownRow(list, row) : row;
  const data = Object.fromEntries(list.columns.map((name, at) => [name, cells[at]]));
  if (email === null) return JSON.stringify({ line, email, typed, error: fault, data, metadata: {} });
  return JSON.stringify({ line, email, data, metadata: JSON.parse(metadataOf(list, row) || "{}") as unknown });
}

function named(columns: { name: string }[]): string {
  return columns.map(({ name }) => `“${excerpt(name)}”`).join(", ");
}

/** What was assumed, the flag that changes it, and the count of rows. */
export function checkRemarks(
  list: List,
  { masked, hiddenRows, inactiveRows }: ReadOptions & { masked: boolean },
): string[] {
  const { rows, sheets, sheet, addressChoices, addressColumn } = list;
  const ticked = tickedColumns(list);
  const secret = judgeColumns(list).filter(({ secret }) => secret);
  const otherSheets = sheets.filter((name) => name !== sheet).map((name) => ({ name }));
  const otherColumns = addressChoices.filter(({ column }) => column !== addressColumn);
  const good = rows.filter(({ email }) => email).length;
  return [
    ...list.remarks,
    otherSheets.length > 0 && `Use --sheet to read another sheet: ${named(otherSheets)}.`,
    list.encoding !== null && !list.encodingSure && "Use --encoding to read the file in another encoding.",
    list.hiddenRows > 0 && !hiddenRows && `Use --hidden-rows to include ${counted(list.hiddenRows, "hidden row")}.`,
    list.inactiveRows > 0 &&
      !inactiveRows &&
      `Use --inactive-rows to include ${counted(list.inactiveRows, "inactive row")}.`,
    ...otherColumns.map((other) => `Use --column ${other.column} to read the emails from ${named([other])}.`),
    list.columns.length > 0 && `Columns that an invitation saves as metadata by default: ${named(ticked) || "none"}.`,
    ...leftOutRemarks(list),
    secret.length > 0 &&
      `Columns that may contain secrets are never saved as metadata: ${named(secret)}. ${masked ? "Their values are masked on a terminal." : "Keep this output private, because “data” contains their values."}`,
    `${counted(rows.length, "row")}: ${good} valid, ${rows.length - good} invalid or duplicate.`,
  ].filter((remark) => remark !== false);
}
