import Papa from "papaparse";
import { ok, refuse, type Failure, type Result } from "@/lib/domain/result/result";
import { MAX_COLUMNS, MAX_TABLE_ROWS, tooManyColumns, tooManyRows } from "@/lib/domain/lists/table/limits";
import { namedLines, tableRow, type Table, type TableRow } from "@/lib/domain/lists/table/table";

/** Papa would take `"Last, First" <email>` for an open quote and read on into the next rows. */
function withRegularQuotes(text: string, delimiter: string): string {
  const quotedCell = new RegExp(`(?<![^\\n${delimiter}]) *"([^"]*(?:""[^"]*)*)"(?!")([^\\n${delimiter}]*)`, "g");
  return text.replace(quotedCell, (cell, inside: string, after: string, at: number) => {
    // After a quoted cell Papa looks for the next delimiter, each time to the end if there is none.
    const stop = text[at + cell.length] === "\n" ? delimiter : "";
    if (!after.trim()) return `"${inside}"${stop}`;
    return inside.includes("\n") ? cell.trimStart() : `"${cell.replaceAll('"', '""')}"${stop}`;
  });
}

function lineBreaks(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) if (text[at] === "\n") count++;
  return count;
}

function unclosedQuote(line: number): Failure {
  return refuse(
    "unclosed_quote",
    `Line ${line} opens a quotation mark (") that is not closed at the end of its cell. Close it or remove it.`,
  );
}

/** The rows up to the first fault, and that fault. `text` ends its lines with \n. */
export function splitRows(typed: string, delimiter: string, most: number): { rows: TableRow[]; failure?: Failure } {
  const text = withRegularQuotes(typed, delimiter);
  const rows: TableRow[] = [];
  let failure: Failure | undefined;
  let line = 1;
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    step({ data, errors: [error], meta }, parser) {
      const row = tableRow(line, data);
      if (row.cells.size > 0 && !error) rows.push(row);
      if (error) failure = unclosedQuote(line + lineBreaks(text, start, error.index ?? start));
      else if (row.cells.size > MAX_COLUMNS) failure = tooManyColumns();
      else if (rows.length > most) failure = tooManyRows();
      if (failure) parser.abort();
      line += lineBreaks(text, start, meta.cursor);
      start = meta.cursor;
    },
  });
  return { rows, failure };
}

/** Two stray quotes turn the rows between them into one valid cell. */
function swallowedRows(rows: TableRow[]): string[] {
  const lines = rows
    .filter(({ cells }) =>
      [...cells.values()].some((cell) => cell.includes("\n") && cell.includes("@", cell.indexOf("\n"))),
    )
    .map(({ line }) => line);
  if (lines.length === 0) return [];
  return [
    `A quoted cell on ${namedLines(lines)} spans several lines and contains an email. If those lines should be separate rows, remove the quotation marks.`,
  ];
}

export function readDelimited(text: string, delimiter: string): Result<Table> {
  const { rows, failure } = splitRows(text, delimiter, MAX_TABLE_ROWS);
  return failure ?? ok({ rows, remarks: swallowedRows(rows) });
}
