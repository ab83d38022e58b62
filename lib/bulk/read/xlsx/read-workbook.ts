import { ok, refuse, type Result } from "@/lib/result";
import { unreadable } from "../file-kind";
import { findHead, holdsAddress } from "../head";
import { MAX_UNPACKED, unpacksTooLarge } from "../limits";
import { excerpt, type Table } from "../table";
import { readSheet, type Sheet } from "./sheet";
import { unpack, zipDirectory, type Parts } from "./unpack";
import { openWorkbook } from "./workbook";

const OTHER_ZIPS: [part: RegExp, what: string][] = [
  [/^content\.xml$/, "an OpenDocument file (.ods or .odt)"],
  [/\.iwa$|(^|\/)index\.zip$/, "an Apple Numbers or Pages file"],
  [/^word\//, "a Word document"],
  [/^xl\/workbook\.bin$/, "a binary Excel workbook (.xlsb)"],
];

/** 2 for a list, 1 for a lone address such as a cover sheet has, 0 for none. */
function likeness({ rows }: Sheet): number {
  const { header, body } = findHead(rows);
  const first = body.findIndex(holdsAddress);
  if (first < 0) return 0;
  return header || body.slice(first + 1).some(holdsAddress) ? 2 : 1;
}

function chooseSheet(parts: Parts): Result<Table> {
  const workbook = openWorkbook(parts);
  let best: { name: string; sheet: Sheet; score: number } | undefined;
  for (const { name, path, hidden } of workbook.sheets) {
    if (hidden) continue;
    const sheet = readSheet(parts(path), workbook);
    const score = sheet.rows.length > 0 || sheet.failure ? likeness(sheet) : -1;
    if (!best || score > best.score) best = { name, sheet, score };
    if (score === 2) break;
  }
  if (!best) return refuse("empty_list", "The workbook has no visible sheet. Unhide the one with the addresses.");

  const { rows, remarks, failure } = best.sheet;
  const count = workbook.sheets.length;
  if (count > 1)
    remarks.unshift(
      `Of the ${count} sheets, only “${excerpt(best.name)}” was read. To use another, move it to the front or paste its cells.`,
    );
  return failure ?? ok({ rows, remarks });
}

/**
 * Built on a zip and an XML library, because read-excel-file drops number formats such as 00000, fills in
 * the whole rectangle up to a far-away cell, and unpacks large workbooks in a worker.
 */
export function readWorkbook(bytes: Uint8Array): Result<Table> {
  try {
    const { names, size } = zipDirectory(bytes);
    if (!names.some((name) => /^xl\/workbook\d*\.xml$/.test(name)))
      return unreadable(OTHER_ZIPS.find(([part]) => names.some((name) => part.test(name)))?.[1] ?? "a zip archive");
    const parts = size > MAX_UNPACKED ? null : unpack(bytes);
    return parts ? chooseSheet(parts) : unpacksTooLarge();
  } catch (error) {
    return refuse(
      "damaged_file",
      "The workbook is damaged or cut short. Download it again, or open it and save it as CSV.",
      {
        details: String(error),
      },
    );
  }
}
