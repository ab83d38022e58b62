export interface TableRow {
  line: number;
  /** Only the filled cells, by column from 1, so that a far-away cell costs nothing. */
  cells: Map<number, string>;
}

/** The rows of a file that are not empty, before anything is known about their meaning. */
export interface Table {
  rows: TableRow[];
  remarks: string[];
}

export function tableRow(line: number, values: string[]): TableRow {
  const cells = new Map<number, string>();
  values.forEach((value, at) => {
    const text = value.trim();
    if (text) cells.set(at + 1, text);
  });
  return { line, cells };
}

/** A cell's start on one line, to quote in a message. */
export function excerpt(text: string): string {
  return text.slice(0, 60).replace(/[\s\p{Cc}]+/gu, " ") + (text.length > 60 ? "…" : "");
}

export function namedLines(lines: number[]): string {
  const more = lines.length > 5 ? ` and ${lines.length - 5} more` : "";
  return `${lines.length === 1 ? "line" : "lines"} ${lines.slice(0, 5).join(", ")}${more}`;
}
