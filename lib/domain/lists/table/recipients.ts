import { MAX_TABLE_ROWS } from "./limits";
import { tableRow, type Table, type TableRow } from "./table";

const FIELD_LABEL = /^(to|cc|bcc): */i;
const PIECE = /(?:"[^"]{0,200}"|[^,;"，；、]+|"){1,1000}/g;
// Outlook leaves the quotes off "Last, First <email>".
const UNQUOTED_NAME = /^ [^@<>"]+<[^<>]+>\s*$/;

/** Spaces separate only where every word is an email. */
function spaced(piece: string): string[] {
  if (!piece) return [];
  const words = piece.split(/\s+/, MAX_TABLE_ROWS + 1);
  return words.every((word) => /^[^<("@]+@./.test(word)) ? words : [piece];
}

export function recipientsOn(line: string): string[] {
  const found: string[] = [];
  for (const { 0: piece, index } of line.matchAll(PIECE)) {
    const before = found.at(-1);
    if (before && !/[@.]/.test(before) && line[index - 1] === "," && UNQUOTED_NAME.test(piece))
      found[found.length - 1] = `${before},${piece}`;
    else found.push(...spaced(piece.trim()));
    if (found.length > MAX_TABLE_ROWS) break;
  }
  return found;
}

/** A spreadsheet writes the same number of separators on each line, even around an empty cell. */
function couldBeSpreadsheet(lines: string[]): boolean {
  const separators = new Set(lines.map((line) => line.replace(/"[^"]*"|[^,;]/g, "").length));
  const onlySpaces = separators.size === 1 && separators.has(0);
  const wrapped = separators.size > 1 && lines.some((line) => /[,;]( |$)/.test(line));
  return lines.length > 1 && !onlySpaces && !wrapped;
}

/** Reads a mail client's To line, wrapped or not. Null when the text could be a table. */
export function readRecipients(text: string): Table | null {
  if (text.trim().includes("\t")) return null;
  const rows: TableRow[] = [];
  const lines: string[] = [];
  for (const [at, typed] of text.split("\n").entries()) {
    const line = typed.trim();
    if (!line) continue;
    if (!line.includes("@") && lines.length === 0) return null;
    const found = recipientsOn(line.replace(FIELD_LABEL, ""));
    if (found.length === 0) continue;
    lines.push(line);
    for (const recipient of found) rows.push(tableRow(at + 1, [recipient]));
    if (rows.length > MAX_TABLE_ROWS) break;
  }

  const emails = rows.filter(({ cells }) => cells.get(1)?.includes("@")).length;
  const labelled = FIELD_LABEL.test(lines[0] ?? "");
  const nearlyAll = emails > (lines.length === 1 ? 2 / 3 : 0.9) * rows.length;
  if (!labelled && !nearlyAll) return null;
  if (rows.length === lines.length)
    return labelled || lines.some((line) => /^[^",;]+, [^@<]+</.test(line)) ? { rows, remarks: [] } : null;

  if (!labelled && couldBeSpreadsheet(lines)) return null;
  return { rows, remarks: ["Several emails are on the same line. Each email was read as its own row."] };
}
