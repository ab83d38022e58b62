export interface TableRow {
  line: number;
  /** Only the filled cells, by column from 1, so that a far-away cell costs nothing. */
  cells: Map<number, string>;
  hidden?: boolean;
}

/** The rows of a file that are not empty, before anything is known about their meaning. */
export interface Table {
  rows: TableRow[];
  remarks: string[];
  /** True when the format itself says that the first row is the header. */
  headed?: boolean;
  /** How many hidden rows were counted and are not among `rows`. */
  droppedRows?: number;
  hidesColumn?: (column: number) => boolean;
}

// In 't Hooft and 's-Gravenhage the apostrophe belongs to the name, and two apostrophes are quotation marks.
const OWN_APOSTROPHE = /^'[stn][ -]\p{Lu}[^@]*$|^'.*'([\s.,;]*|\s*<[^<>]*>)$/u;

/** Exports write 'value or ="value" so that a spreadsheet takes it for neither a formula nor a number. */
export function unguarded(cell: string): string {
  if (/^="[^]*"$/.test(cell)) return cell.slice(2, -1).replaceAll('""', '"').trim();
  return cell.startsWith("'") && !OWN_APOSTROPHE.test(cell.slice(0, 1000)) ? cell.slice(1).trim() : cell;
}

export function tableRow(line: number, values: string[]): TableRow {
  const cells = new Map<number, string>();
  values.forEach((value, at) => {
    const text = unguarded(value.trim());
    if (text) cells.set(at + 1, text);
  });
  return { line, cells };
}

/** How databases and their tools write a missing value. The surname Null has only one capital. */
const NO_VALUE = /^(null( null)?|NULL|\\N|[(<[](null|NULL|nil)[)>\]]|NaN|undefined|␀)$/;

export function withoutNulls(row: TableRow): TableRow {
  return { ...row, cells: new Map([...row.cells].filter(([, cell]) => !NO_VALUE.test(cell))) };
}

/** A cell's start on one line, to quote in a message. */
export function excerpt(text: string): string {
  return text.slice(0, 60).replace(/[\s\p{Cc}]+/gu, " ") + (text.length > 60 ? "…" : "");
}

export function namedLines(lines: number[]): string {
  const more = lines.length > 5 ? ` and ${lines.length - 5} more` : "";
  return `${lines.length === 1 ? "line" : "lines"} ${lines.slice(0, 5).join(", ")}${more}`;
}

/** Says which lines hold an email and were not read. */
export function leftOut(lines: number[], where: string): string[] {
  return lines.length > 0 ? [`Emails ${where} were left out (${namedLines(lines)}).`] : [];
}
