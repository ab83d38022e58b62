import { refuse, type Failure } from "@/lib/domain/result/result";
import { MAX_BYTES, MAX_ROWS } from "./list";

const MB = 1024 * 1024;

export const MAX_COLUMNS = 256;
export const MAX_UNPACKED = 50 * MB;
export const MAX_JSON_DEPTH = 32;
export const MAX_JSON_VALUES = 500_000;
export const MAX_JSON_NAME = 500;
/** How many filled rows a title and the header can take up together. */
export const HEAD_ROWS = 30;
/** Reading can stop after this many rows: the list is too long even if it has a title and a header. */
export const MAX_TABLE_ROWS = MAX_ROWS + HEAD_ROWS;

export function tooLarge(): Failure {
  return refuse(
    "too_large",
    `The list is over the limit of ${MAX_BYTES / MB} MB. Remove the columns that you do not need, or split the list.`,
  );
}

export function tooManyRows(): Failure {
  return refuse(
    "too_many_rows",
    `The list is over the limit of ${MAX_ROWS.toLocaleString("en-US")} rows. Split it into smaller lists.`,
  );
}

export function tooManyColumns(): Failure {
  return refuse(
    "too_many_columns",
    `The list is over the limit of ${MAX_COLUMNS} columns. Remove the columns that you do not need, and put each email on its own line.`,
  );
}

export function unpacksTooLarge(): Failure {
  return refuse(
    "unpacks_too_large",
    `The workbook is over the limit of ${MAX_UNPACKED / MB} MB when uncompressed. Save the sheet with the emails as CSV, and use that file.`,
  );
}

export function jsonTooIntricate(): Failure {
  return refuse(
    "json_too_intricate",
    `The JSON is over one of these limits: ${MAX_JSON_DEPTH} levels of nesting, ${MAX_JSON_VALUES.toLocaleString("en-US")} values, or ${MAX_JSON_NAME} characters in a field’s name. Export fewer fields, or export CSV.`,
  );
}
