import { numberText, type NumberText } from "./number-text";
import type { Parts } from "./unpack";
import { walkXml } from "./xml";

export interface Workbook {
  sheets: { name: string; path: string; hidden: boolean; active: boolean }[];
  strings: string[];
  /** Finds how to write a number by its cell's style. */
  format: (style: number) => NumberText;
}

// Workbooks refer to these formats by number only. For dates, only the kind of format matters.
const BUILT_IN: [from: number, to: number, format: string][] = [
  [2, 2, "0.00"],
  [4, 4, "0.00"],
  [9, 10, "0%"],
  [14, 17, "ymd"],
  [18, 18, "hm"],
  [19, 19, "hms"],
  [20, 20, "hm"],
  [21, 21, "hms"],
  [22, 22, "ymd hm"],
  [27, 31, "ymd"],
  [32, 35, "hm"],
  [36, 36, "ymd"],
  [45, 45, "hms"],
  [46, 46, "[h]ms"],
  [47, 47, "hms"],
  [50, 58, "ymd"],
];

/** Workbooks write a character that XML cannot hold as _x000D_. */
export function cellText(stored: string): string {
  return stored
    .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, "\n")
    .trim();
}

function relations(parts: Parts, owner: string): { id: string; type: string; path: string }[] {
  const found: { id: string; type: string; path: string }[] = [];
  walkXml(parts(owner.replace(/[^/]*$/, "_rels/$&.rels")) || "<none/>", {
    open(tag, attribute) {
      if (tag !== "Relationship" || attribute("TargetMode") === "External") return;
      const path = decodeURI(new URL(attribute("Target") ?? "", `file:///${owner.replace(/^\//, "")}`).pathname);
      found.push({ id: attribute("Id") ?? "", type: attribute("Type")?.split("/").at(-1) ?? "", path });
    },
  });
  return found;
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let text = "";
  let inText = false;
  let phonetic = false;
  walkXml(xml || "<none/>", {
    open(tag) {
      if (tag === "rPh") phonetic = true;
      inText = tag === "t" && !phonetic;
    },
    text(value) {
      if (inText) text += value;
    },
    close(tag) {
      inText = false;
      if (tag === "rPh") phonetic = false;
      if (tag !== "si") return;
      strings.push(cellText(text));
      text = "";
    },
  });
  return strings;
}

function formats(xml: string, from1904: boolean): Workbook["format"] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  walkXml(xml || "<none/>", {
    open(tag, attribute) {
      if (tag === "numFmts" || tag === "cellXfs") section = tag;
      if (tag === "numFmt" && section === "numFmts")
        codes.set(Number(attribute("numFmtId")), attribute("formatCode") ?? "");
      if (tag === "xf" && section === "cellXfs") ids.push(Number(attribute("numFmtId") ?? 0));
    },
    close(tag) {
      if (tag === section) section = "";
    },
  });
  const made = new Map<number, NumberText>();
  return (style) => {
    const id = ids[style] ?? 0;
    const format =
      made.get(id) ??
      numberText(codes.get(id) ?? BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2] ?? "", from1904);
    made.set(id, format);
    return format;
  };
}

export function openWorkbook(parts: Parts): Workbook {
  const main = relations(parts, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const related = relations(parts, main);
  const part = (kind: string): string => parts(related.find(({ type }) => type === kind)?.path ?? `xl/${kind}.xml`);
  const paths = new Map(related.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]));
  const sheets: Workbook["sheets"] = [];
  let from1904 = false;
  let activeTab: number | undefined;
  let tab = -1;
  walkXml(parts(main), {
    open(tag, attribute) {
      if (tag === "workbookPr") from1904 ||= /^(1|true)$/.test(attribute("date1904") ?? "");
      if (tag === "workbookView") activeTab ??= Number(attribute("activeTab") ?? 0);
      if (tag !== "sheet") return;
      // A chart has a tab too, but no path among the worksheets.
      const active = ++tab === activeTab;
      const path = paths.get(attribute("id") ?? "");
      const hidden = /hidden/i.test(attribute("state") ?? "");
      if (path) sheets.push({ name: attribute("name") ?? "", path, hidden, active });
    },
  });
  // A part that is listed over and over would be read each time.
  if (new Set(sheets.map(({ path }) => path.toLowerCase())).size < sheets.length)
    throw new Error("A sheet is listed twice.");
  return { sheets, strings: sharedStrings(part("sharedStrings")), format: formats(part("styles"), from1904) };
}
