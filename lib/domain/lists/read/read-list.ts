import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { decodeText, encodingOf, type Decoded } from "@/lib/domain/text/decode";
import { withPlainAt } from "@/lib/domain/text/email";
import { ENCODINGS, MAX_BYTES, type Reading, type ReadOptions } from "@/lib/domain/lists/table/list";
import { readDelimited } from "./delimited";
import { findDelimiter } from "./delimiter";
import { readDrawnTable } from "./drawn-table";
import { isZip, otherKind, unreadable } from "@/lib/domain/lists/table/file-kind";
import { looksLikeJson, readJson } from "./json";
import { tooLarge } from "@/lib/domain/lists/table/limits";
import { readMailHeader } from "./mail-header";
import { readRecipients } from "@/lib/domain/lists/table/recipients";
import { sqlRefusal } from "./sql";
import { excerpt, type Table } from "@/lib/domain/lists/table/table";
import { toList } from "@/lib/domain/lists/table/to-list";

const SEP_LINE = /^"?sep=([,;\t|])"?[,;\t]*(?=\n|$)/i;
// A list copied from a chat or a ticket.
const CODE_FENCE = /^```[a-z]*$/gm;
const ASSUMED_1252 =
  "The file is not UTF-8, so it was read as Windows-1252. If letters look wrong, choose another encoding.";

function textTable(typed: string, column?: number): Result<Table> {
  const text = withPlainAt(typed)
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .replace(CODE_FENCE, "");
  const declared = SEP_LINE.exec(text)?.[1];
  if (declared) return readDelimited(text.replace(SEP_LINE, ""), declared);
  if (looksLikeJson(text)) return readJson(text);
  const mail = readMailHeader(text);
  if (mail) return mail;
  // A console's table may stand below the statement that produced it.
  const drawn = readDrawnTable(text);
  if (drawn) return ok(drawn);
  const sql = sqlRefusal(text);
  if (sql) return sql;
  const recipients = (column ?? 1) === 1 ? readRecipients(text) : null;
  return recipients ? ok(recipients) : readDelimited(text, findDelimiter(text));
}

function encodingRemarks({ text, encoding, sure }: Decoded): string[] {
  const damaged = text.indexOf("\ufffd");
  if (damaged < 0) return sure ? [] : [ASSUMED_1252];
  const line = text.slice(0, damaged).split(/\r\n?|\n/).length;
  return [
    `Line ${line} has a character that is not valid ${encoding.toUpperCase()}, shown as \ufffd. Choose another encoding, or retype the character in the file.`,
  ];
}

function readTextFile(bytes: Uint8Array, options: ReadOptions): Reading {
  const detected = decodeText(bytes);
  const kind = otherKind(bytes, detected.text);
  if (kind) return unreadable(kind);
  const decoded = options.encoding ? decodeText(bytes, options.encoding) : detected;
  // UTF-16 taken for a code page, or the reverse, garbles even the emails.
  if (decoded.encoding !== detected.encoding && `${decoded.encoding} ${detected.encoding}`.includes("utf-16"))
    if (!decoded.text.includes("@") || decoded.text.includes("\0"))
      return refuse(
        "wrong_encoding",
        `The file cannot be read as ${decoded.encoding}. Choose ${detected.encoding}, which seems to be its encoding.`,
      );
  const table = textTable(decoded.text, options.column);
  const reading = table.ok ? toList(table.value, options) : table;
  // One byte of a Japanese or Chinese character can be mistaken for a backslash.
  if (!reading.ok && reading.problem.code === "bad_json" && !decoded.sure)
    return refuse(
      "wrong_encoding",
      `${reading.problem.message} The file is not UTF-8, which may be the cause. If the file is complete, save it as UTF-8.`,
    );
  if (!reading.ok) return reading;
  const remarks = [...encodingRemarks(decoded), ...reading.value.remarks];
  return ok({ ...reading.value, remarks, encoding: decoded.encoding, encodingSure: decoded.sure });
}

const optionsOf = (given: ReadOptions | number): ReadOptions => (typeof given === "number" ? { column: given } : given);

/** Reads pasted text. A number stands for the option `column`. */
export function readText(text: string, given: ReadOptions | number = {}): Reading {
  const options = optionsOf(given);
  if (text.length > MAX_BYTES || new TextEncoder().encode(text).length > MAX_BYTES) return tooLarge();
  const table = textTable(text, options.column);
  return table.ok ? toList(table.value, options) : table;
}

/** Reads a file by its content, whatever its name says. */
export async function readFile(bytes: Uint8Array, given: ReadOptions | number = {}): Promise<Reading> {
  const options = optionsOf(given);
  if (bytes.length > MAX_BYTES) return tooLarge();
  if (options.encoding && !encodingOf(options.encoding))
    return refuse(
      "unknown_encoding",
      `“${excerpt(options.encoding)}” is not a known encoding. Use one of ${ENCODINGS.map(({ label }) => label).join(", ")}.`,
    );
  if (isZip(bytes)) return (await import("@/lib/domain/lists/xlsx/read-workbook")).readWorkbook(bytes, options);
  if (options.sheet)
    return refuse(
      "no_such_sheet",
      "This file is not a workbook and has no sheets. Try again without choosing a sheet.",
    );
  return readTextFile(bytes, options);
}

/** Reads a file's bytes or pasted text. */
export async function readList(source: Uint8Array | string, options: ReadOptions = {}): Promise<Reading> {
  return typeof source === "string" ? readText(source, options) : readFile(source, options);
}
