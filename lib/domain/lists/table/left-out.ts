import { ok, refuse, type Failure } from "@/lib/domain/result/result";
import { counted } from "@/lib/domain/text/time";
import type { Head } from "./head";
import { inactiveRows } from "./inactive";
import type { List, ReadOptions } from "./list";
import { namedLines, type TableRow } from "./table";

type Counts = Pick<List, "hiddenRows" | "inactiveRows">;
type Kept = { ok: true; value: { body: TableRow[]; counts: Counts; remarks: string[] } } | (Failure & Partial<Counts>);

const MAX_NAMED_MARKS = 5;
const ALL_HIDDEN =
  "Every row is hidden or filtered out. Include the hidden rows, or unhide the rows that you want in the sheet.";

function outcome(count: number, noun: string, taken = false): string {
  return `${counted(count, noun)} ${count === 1 ? "was" : "were"} ${taken ? "included" : "left out"}`;
}

/** Such as: “status” is “Bot” on lines 4, 9. */
function namedMarks(inactive: Map<TableRow, string>): string {
  const marks = [...new Set(inactive.values())];
  const named = marks.slice(0, MAX_NAMED_MARKS).map((mark) => {
    const lines = [...inactive].filter(([, each]) => each === mark).map(([{ line }]) => line);
    return `${mark} on ${namedLines(lines)}`;
  });
  return named.join("; ") + (marks.length > named.length ? "; and others" : "");
}

/** Hidden and inactive rows get no link unless the user includes them. `dropped` counts hidden rows that were not read. */
export function leaveOutRows({ header, body: all }: Head, dropped: number, options: ReadOptions): Kept {
  const hiddenRows = all.filter(({ hidden }) => hidden).length + dropped;
  const shown = all.filter(({ hidden }) => !hidden || options.hiddenRows);
  const inactive = inactiveRows(header, shown);
  const body = shown.filter((row) => !inactive.has(row) || options.inactiveRows);
  const counts = { hiddenRows, inactiveRows: inactive.size };
  const marks = namedMarks(inactive);

  if (body.length === 0 && hiddenRows + inactive.size > 0) {
    const allInactive = `Every row is marked as inactive: ${marks}. Include the inactive rows, or choose another list.`;
    return { ...refuse("empty_list", inactive.size > 0 ? allInactive : ALL_HIDDEN), ...counts };
  }
  const remarks = [
    hiddenRows > 0 && `${outcome(hiddenRows, "hidden or filtered row", options.hiddenRows)}.`,
    inactive.size > 0 && `${outcome(inactive.size, "inactive row", options.inactiveRows)}: ${marks}.`,
  ];
  return ok({ body, counts, remarks: remarks.filter((remark) => remark !== false) });
}
