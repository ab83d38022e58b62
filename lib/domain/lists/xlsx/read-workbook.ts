import { ok, refuse } from "@/lib/domain/result/result";
import type { Reading, ReadOptions } from "@/lib/domain/lists/table/list";
import { unreadable } from "@/lib/domain/lists/table/file-kind";
import { findHead, holdsEmail } from "@/lib/domain/lists/table/head";
import { MAX_UNPACKED, unpacksTooLarge } from "@/lib/domain/lists/table/limits";
import { excerpt, type TableRow } from "@/lib/domain/lists/table/table";
import { toList } from "@/lib/domain/lists/table/to-list";
import { readSheet, type Sheet } from "./sheet";
import { unpack, zipDirectory, type Parts } from "./unpack";
import { openWorkbook, type Workbook } from "./workbook";

const OTHER_ZIPS: [part: RegExp, what: string][] = [
  [/^content\.xml$/, "an OpenDocument file (.ods or .odt)"],
  [/\.iwa$|(^|\/)index\.zip$/, "an Apple Numbers or Pages file"],
  [/^word\//, "a Word document"],
  [/^xl\/workbook\.bin$/, "a binary Excel workbook (.xlsb)"],
];

// What a cover sheet writes beside an email.
const COVER_LABEL = /\b(by|contact|owner|author|questions?|ask|approver|sponsor|support|manager|lead)\b|:$/i;

function isCoverLine({ cells }: TableRow): boolean {
  return [...cells.values()].some((cell) => COVER_LABEL.test(cell.replace(/\S{1,255}@\S+/g, "").trim()));
}

/** Scores a sheet: 2 for a list, 1 for a few contacts as on a cover sheet, 0 for no email, and -1 if it is empty. */
function likeness({ rows, failure }: Sheet): number {
  if (rows.length === 0 && !failure) return -1;
  const { header, body } = findHead(rows);
  const addressed = body.slice(0, 200).filter(holdsEmail);
  if (addressed.length === 0) return 0;
  if (header) return 2;
  const isList = addressed.length > 1 ? !addressed.every(isCoverLine) : rows.length === 1 && rows[0]?.cells.size === 1;
  return isList ? 2 : 1;
}

/** A name comes before a number, since a sheet may be called "2". */
function namedSheet(visible: Workbook["sheets"], wanted: string): Workbook["sheets"] {
  const found =
    visible.find(({ name }) => name === wanted) ??
    visible.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    (/^\d+$/.test(wanted) ? visible[Number(wanted) - 1] : undefined);
  return found ? [found] : [];
}

function readChosenSheet(parts: Parts, options: ReadOptions): Reading {
  const workbook = openWorkbook(parts);
  const visible = workbook.sheets.filter(({ hidden }) => !hidden);
  const sheets = visible.map(({ name }) => name);
  if (visible.length === 0)
    return refuse("empty_list", "The workbook has no visible sheet. Unhide the sheet with the emails.");

  const activeFirst = [...visible].sort((a, b) => Number(b.active) - Number(a.active));
  let best: { name: string; sheet: Sheet; score: number } | undefined;
  for (const { name, path } of options.sheet ? namedSheet(visible, options.sheet) : activeFirst) {
    const sheet = readSheet(parts(path), workbook, options.hiddenRows ?? false);
    const score = likeness(sheet);
    if (!best || score > best.score) best = { name, sheet, score };
    if (score === 2) break;
  }
  if (!best) {
    const names = sheets
      .slice(0, 20)
      .map((name) => `“${excerpt(name)}”`)
      .join(", ");
    const message = `The workbook has no visible sheet “${excerpt(options.sheet ?? "")}”. Choose one of ${names}.`;
    return { ...refuse("no_such_sheet", message), sheets };
  }

  const reading = best.sheet.failure ?? toList(best.sheet, options);
  if (!reading.ok) return sheets.length > 1 ? { ...reading, sheets, sheet: best.name } : reading;
  const count = workbook.sheets.length;
  const only = count > 1 ? [`The workbook has ${count} sheets. Only “${excerpt(best.name)}” was read.`] : [];
  return ok({ ...reading.value, sheets, sheet: best.name, remarks: [...only, ...reading.value.remarks] });
}

/**
 * Built on a zip and an XML library, because read-excel-file drops number formats such as 00000, fills in
 * the whole rectangle up to a far-away cell, and unpacks large workbooks in a worker.
 */
export function readWorkbook(bytes: Uint8Array, options: ReadOptions): Reading {
  try {
    const { names, size } = zipDirectory(bytes);
    if (!names.some((name) => /^xl\/workbook\d*\.xml$/.test(name)))
      return unreadable(OTHER_ZIPS.find(([part]) => names.some((name) => part.test(name)))?.[1] ?? "a zip archive");
    const parts = size > MAX_UNPACKED ? null : unpack(bytes);
    return parts ? readChosenSheet(parts, options) : unpacksTooLarge();
  } catch (error) {
    return refuse(
      "damaged_file",
      "The workbook is damaged or incomplete. Download it again, or open it and save it as CSV.",
      {
        details: String(error),
      },
    );
  }
}
