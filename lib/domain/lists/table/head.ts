import { emailIn } from "@/lib/domain/text/email";
import { headingStrength, isPlainHeading } from "./headings";
import { HEAD_ROWS } from "./limits";
import type { TableRow } from "./table";

export interface Head {
  title: TableRow[];
  header?: TableRow;
  body: TableRow[];
}

const TITLE_WORD = /\b(list|export|exported|report|invites|invitations|20\d\d)\b|:$|^#/i;
// Entra's templates start so, and their headings are in the tenant's language.
const VERSION_LINE = /^version: ?v?\d[\d.]*$/i;
const MAX_TITLE_EMAILS = 2;

const values = (row: TableRow): string[] => [...row.cells.values()];
const hasAt = (row: TableRow): boolean => values(row).some((cell) => cell.includes("@"));
const isEmail = (cell: string): boolean => cell.includes("@") && emailIn(cell) !== null;

export function holdsEmail(row: TableRow): boolean {
  return values(row).some(isEmail);
}

/** For each column, the last line on which it holds an @. */
function lastEmailLines(rows: TableRow[]): Map<number, number> {
  const last = new Map<number, number>();
  for (const { line, cells } of rows)
    for (const [column, cell] of cells) if (cell.includes("@")) last.set(column, line);
  return last;
}

function headerScore(row: TableRow, top: TableRow[], last: Map<number, number>): number {
  if (hasAt(row)) return 0;
  const cells = values(row);
  const emailsBelow = (column: number): boolean => (last.get(column) ?? 0) > row.line;
  if (last.size === 0) return Number(cells.some(isPlainHeading));
  if (![...last.keys()].some(emailsBelow)) return 0;
  const aboveEmails = [...row.cells].filter(([column]) => emailsBelow(column)).map(([, cell]) => cell);
  const strength = headingStrength(aboveEmails, cells);
  if (strength === 0) return 0;

  // A title may contain an email, but a row with the same shape as the data counts as data.
  const withEmail = top.filter((other) => other.line < row.line && holdsEmail(other));
  const likeData = (other: TableRow): boolean =>
    other.cells.size >= cells.length &&
    [...other.cells].some(([column, cell]) => emailsBelow(column) && isEmail(cell)) &&
    !values(other).some((cell) => TITLE_WORD.test(cell) && !isEmail(cell));
  if (withEmail.length > (strength > 1 ? MAX_TITLE_EMAILS : 0) || withEmail.some(likeData)) return 0;

  // A title such as "Emails" is narrower than the data, and its header is not.
  const data = top.find((other) => other.line > row.line && hasAt(other));
  return strength > 1 && cells.length >= (data?.cells.size ?? 0) ? strength + 2 : strength;
}

/** Without a header, a doubtful first row is kept: a bad row is shown to the user, but a title is dropped. */
function isLoneTitle(row: TableRow): boolean {
  const text = values(row).join(" ");
  return row.cells.size === 1 && /\s/.test(text) && !text.includes("@") && TITLE_WORD.test(text);
}

export function findHead(rows: TableRow[], headed = false): Head {
  const [first, second] = rows;
  if (headed) return { title: [], header: first, body: rows.slice(1) };
  if (
    first &&
    second &&
    VERSION_LINE.test(
      values(first)
        .join(" ")
        .replace(/[,;]+$/, ""),
    )
  )
    return hasAt(second)
      ? { title: [first], body: rows.slice(1) }
      : { title: [first], header: second, body: rows.slice(2) };
  const top = rows.slice(0, HEAD_ROWS);
  const last = lastEmailLines(rows);
  const scores = top.map((row) => headerScore(row, top, last));
  const best = Math.max(0, ...scores);
  if (best > 0) {
    const at = scores.lastIndexOf(best);
    return { title: rows.slice(0, at), header: rows[at], body: rows.slice(at + 1) };
  }
  const start = Math.max(
    0,
    top.findIndex((row) => !isLoneTitle(row)),
  );
  return { title: rows.slice(0, start), body: rows.slice(start) };
}
