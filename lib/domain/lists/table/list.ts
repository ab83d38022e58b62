import type { Failure } from "@/lib/domain/result/result";

export const MAX_ROWS = 10_000;
export const MAX_BYTES = 5 * 1024 * 1024;

export interface ListRow {
  /** Where the row starts in the file, counted from 1. Entries of JSON that share a line have their place instead. */
  line: number;
  /** The email cell as it was typed. */
  typed: string;
  /** Null for a row that is bad or repeated. */
  email: string | null;
  /** Why `email` is null. */
  fault?: string;
  /** The other cells, as typed, in the order of `List.columns`. */
  cells: string[];
}

export interface List {
  /** Distinct names for the columns beside the email. */
  columns: string[];
  /** False when the file has no header, so that the names are made up. */
  named: boolean;
  rows: ListRow[];
  /** What was assumed or left out, in sentences. */
  remarks: string[];
  /** The visible sheets that could be chosen. Empty for text. */
  sheets: string[];
  sheet: string | null;
  /** A WHATWG label, as in `ENCODINGS`. Null where there is no choice: a workbook or a paste. */
  encoding: string | null;
  /** False when the encoding is a guess, or does not fit the file. */
  encodingSure: boolean;
  /** How many rows are hidden or filtered, whether they were included or not. */
  hiddenRows: number;
  /** How many rows the list marks as deactivated, unsubscribed or the like, whether they were included or not. */
  inactiveRows: number;
  /** The names among `columns` that the sheet hides. */
  hiddenColumns: string[];
  /** The column that `rows` take their email from, counted from 1. */
  addressColumn: number | null;
  /** Every column that could be the email, the one in use included. */
  addressChoices: ColumnChoice[];
  /** The names among `columns` that become metadata. Reading a list never sets this. */
  ticked?: string[];
}

/** The user's choices, which replace what would otherwise be guessed. */
export interface ReadOptions {
  /** The column with the emails, counted from 1. */
  column?: number;
  /** A visible sheet's name, or its number from 1. */
  sheet?: string;
  /** A WHATWG label, such as "windows-1250". */
  encoding?: string;
  /** Includes the rows that a sheet hides or filters out. */
  hiddenRows?: boolean;
  /** Includes the rows that the list marks as deactivated, suspended, unsubscribed or a bot. */
  inactiveRows?: boolean;
}

export const ENCODINGS: readonly { label: string; name: string }[] = [
  { label: "utf-8", name: "Unicode (UTF-8)" },
  { label: "utf-16le", name: "Unicode (UTF-16)" },
  { label: "utf-16be", name: "Unicode (UTF-16, big-endian)" },
  { label: "windows-1252", name: "Western European (Windows-1252)" },
  { label: "macintosh", name: "Western European (Mac)" },
  { label: "iso-8859-15", name: "Western European (ISO-8859-15)" },
  { label: "windows-1250", name: "Central European (Windows-1250)" },
  { label: "iso-8859-2", name: "Central European (ISO-8859-2)" },
  { label: "windows-1257", name: "Baltic (Windows-1257)" },
  { label: "windows-1251", name: "Cyrillic (Windows-1251)" },
  { label: "koi8-r", name: "Cyrillic (KOI8-R)" },
  { label: "windows-1253", name: "Greek (Windows-1253)" },
  { label: "windows-1254", name: "Turkish (Windows-1254)" },
  { label: "windows-1255", name: "Hebrew (Windows-1255)" },
  { label: "windows-1256", name: "Arabic (Windows-1256)" },
  { label: "windows-1258", name: "Vietnamese (Windows-1258)" },
  { label: "windows-874", name: "Thai (Windows-874)" },
  { label: "shift_jis", name: "Japanese (Shift JIS)" },
  { label: "euc-jp", name: "Japanese (EUC-JP)" },
  { label: "gb18030", name: "Simplified Chinese (GB18030, GBK)" },
  { label: "big5", name: "Traditional Chinese (Big5)" },
  { label: "euc-kr", name: "Korean (EUC-KR)" },
];

/** A column that could be the email. */
export interface ColumnChoice {
  /** Counted from 1. */
  column: number;
  name: string;
  example: string;
}

/**
 * `choices` comes with the problem "which_column". `sheets` is set if the workbook has sheets other than `sheet` to
 * try.
 */
export type Reading =
  | { ok: true; value: List }
  | (Failure & {
      choices?: ColumnChoice[];
      sheets?: string[];
      sheet?: string;
      hiddenRows?: number;
      inactiveRows?: number;
    });
