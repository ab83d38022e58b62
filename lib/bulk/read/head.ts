import { addressIn } from "@/lib/text/address";
import { headingStrength, isPlainHeading } from "./headings";
import { HEAD_ROWS } from "./limits";
import type { TableRow } from "./table";

export interface Head {
  title: TableRow[];
  header?: TableRow;
  body: TableRow[];
}

const TITLE_WORD = /\b(list|export|exported|report|invites|invitations|20\d\d)\b|:$|^#/i;
const MAX_TITLE_ADDRESSES = 2;

const values = (row: TableRow): string[] => [...row.cells.values()];
const hasAt = (row: TableRow): boolean => values(row).some((cell) => cell.includes("@"));
const isAddress = (cell: string): boolean => cell.includes("@") && addressIn(cell) !== null;

export function holdsAddress(row: TableRow): boolean {
  return values(row).some(isAddress);
}

/** For each column, the last line on which it holds an @. */
function lastAddressLines(rows: TableRow[]): Map<number, number> {
  const last = new Map<number, number>();
  for (const { line, cells } of rows)
    for (const [column, cell] of cells) if (cell.includes("@")) last.set(column, line);
  return last;
}

function headerScore(row: TableRow, above: TableRow[], last: Map<number, number>): number {
  if (hasAt(row)) return 0;
  const cells = values(row);
  const columns = [...last].filter(([, line]) => line > row.line).map(([column]) => column);
  const withAddress = above.filter(holdsAddress);
  if (columns.length === 0) return withAddress.length === 0 && cells.some(isPlainHeading) ? 1 : 0;

  const strength = Math.max(...columns.map((column) => headingStrength(row.cells.get(column) ?? "", cells)));
  // A title may hold an address, but rows that are shaped like the data are data.
  const likeData = withAddress.some(
    (earlier) =>
      earlier.cells.size >= cells.length &&
      columns.some((column) => isAddress(earlier.cells.get(column) ?? "")) &&
      !values(earlier).some((cell) => TITLE_WORD.test(cell) && !isAddress(cell)),
  );
  if (likeData || withAddress.length > (strength > 1 ? MAX_TITLE_ADDRESSES : 0)) return 0;
  // A title such as "Emails" is narrower than the header under it.
  return strength === 0 ? 0 : strength + (cells.length > 1 ? 2.5 : 0);
}

/** Without a header, a doubtful first row is kept: as a bad row it is seen, as a title it is lost. */
function isLoneTitle(row: TableRow): boolean {
  const text = values(row).join(" ");
  return row.cells.size === 1 && /\s/.test(text) && !text.includes("@") && TITLE_WORD.test(text);
}

export function findHead(rows: TableRow[]): Head {
  const top = rows.slice(0, HEAD_ROWS);
  const last = lastAddressLines(rows);
  const scores = top.map((row, at) => headerScore(row, top.slice(0, at), last));
  const best = Math.max(0, ...scores);
  if (best > 0) {
    const at = scores.indexOf(best);
    return { title: rows.slice(0, at), header: rows[at], body: rows.slice(at + 1) };
  }
  const start = Math.max(
    0,
    top.findIndex((row) => !isLoneTitle(row)),
  );
  return { title: rows.slice(0, start), body: rows.slice(start) };
}
