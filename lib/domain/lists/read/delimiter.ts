import { emailIn } from "@/lib/domain/text/email";
import { splitRows } from "./delimited";
import { findHead } from "@/lib/domain/lists/table/head";
import type { TableRow } from "@/lib/domain/lists/table/table";

// A tie goes to the earlier one, which is less likely to be part of a value.
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 200;
const ENOUGH_ROWS = 50;
const SAMPLE_LENGTH = 200_000;

/** Stricter than parseEmail, which also finds `<email>` in a line that was not split. */
function isWholeEmail(cell: string): boolean {
  if (!cell.includes("@") || />.*[^\s,;]|[\t]/.test(cell.slice(0, 1000))) return false;
  return emailIn(cell)?.includes("|") === false;
}

function mostEmailsInAColumn(rows: TableRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows)
    for (const [column, cell] of cells) if (isWholeEmail(cell)) counts.set(column, (counts.get(column) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** Signs that a delimiter is the right one, the strongest first. */
function evidence(sample: string, delimiter: string): number[] {
  const quoted = splitRows(sample, delimiter, SAMPLE_ROWS);
  // An unclosed quote must not count against a delimiter just because only that delimiter reveals it.
  const open = quoted.failure?.problem.code === "unclosed_quote" && quoted.rows.length < ENOUGH_ROWS;
  const { rows } = open ? splitRows(sample.replaceAll('"', ""), delimiter, SAMPLE_ROWS) : quoted;
  const { header, body } = findHead(rows);
  const emails = mostEmailsInAColumn(body);
  const splitsHeader = header !== undefined && header.cells.size > 1 && emails > 0;
  const fitsHeader = header !== undefined && body.every(({ cells }) => cells.size <= header.cells.size);
  const split = body.filter(({ cells }) => cells.size > 1 || !cells.has(1)).length;
  const leftOver = body.filter(({ cells }) => /^[,;]|[,;]$/.test(cells.get(1) ?? "")).length;
  return [Number(splitsHeader), emails, Number(fitsHeader), split, -leftOver];
}

/** Papa guesses from the width of the first rows, which a title or a single column misleads. */
export function findDelimiter(text: string): string {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  const possible = DELIMITERS.filter((delimiter) => delimiter !== "|" || sample.includes("|"));
  const ranked = possible
    .map((delimiter) => ({ delimiter, signs: evidence(sample, delimiter) }))
    .sort((a, b) => b.signs.map((sign, at) => sign - (a.signs[at] ?? 0)).find(Boolean) ?? 0);
  return ranked[0]?.delimiter ?? ",";
}
