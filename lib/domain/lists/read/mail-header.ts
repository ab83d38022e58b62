import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { isPlainHeading } from "@/lib/domain/lists/table/headings";
import { MAX_TABLE_ROWS } from "@/lib/domain/lists/table/limits";
import { fieldOn, type Field, type FieldKind } from "@/lib/domain/lists/table/mail-fields";
import { recipientsOn } from "@/lib/domain/lists/table/recipients";
import { leftOut, tableRow, type Table, type TableRow } from "@/lib/domain/lists/table/table";

/** A header is looked for this far down, and read for as many lines as a list may have. */
const TOP_LINES = 300;
const GROUP_NAME = /^(?!mailto:)[^@<>"[:]{1,80}:\s*/i;
const ONLY_RECIPIENTS = /^\s*([^\s@]+@\S+|[^@]{0,200}<[^<>]+>)\s*([,;].*)?$/;

interface Folded {
  kind: FieldKind;
  /** Of the first part, from 1. */
  line: number;
  parts: string[];
}

/** Outlook on the web and Gmail show their labels without a colon. */
function lacksColons(top: string[]): boolean {
  const to = top.findIndex((line) => /^to\s+[^\s:]/i.test(line));
  const above = top.slice(0, Math.max(0, to));
  if (above.some((line) => /^from\s.*@/i.test(line))) return true;
  return to <= 6 && /^to /.test(top[to] ?? "") && above.some((line) => /\d:\d\d/.test(line));
}

/** Mail programs fold a long field anywhere, and a paste often loses the indent. */
function isUnfinished(before: string, line: string): boolean {
  return /(^|[,;<])\s*$/.test(before.slice(-200)) || /^[\s<,;]/.test(line) || /[,;][^@]*$/.test(before.slice(-200));
}

function foldedFields(lines: string[], fields: (Field | null)[], start: number): Folded[] {
  const found: Folded[] = [];
  const whole = fields.some((field) => field?.kind === "from" || field?.kind === "about");
  const labels = new Set<string>();
  let complete = false;
  let packed = false;
  let open: Folded | undefined;
  for (let at = start; at < fields.length; at++) {
    const [line = "", field] = [lines[at], fields[at]];
    if (!line.trim()) {
      // A label may stand alone, with its value after an empty line.
      if (open?.parts.length !== 1 || open.parts[0]?.trim()) open = undefined;
      else open.parts.push("");
    } else if (field) {
      if (!open && field.kind === "other") break;
      // An empty line ends the header, unless the paste has one after every field.
      if (!open && whole && complete && packed) break;
      // A second sender starts an earlier mail of the thread.
      if (complete && field.kind === "from" && labels.has(field.label)) break;
      packed ||= open !== undefined;
      complete ||= field.kind === "to";
      labels.add(field.label);
      found.push((open = { kind: field.kind, line: at + 1, parts: [field.value] }));
    } else if (!open) break;
    else if (isUnfinished(open.parts.at(-1) ?? "", line)) open.parts.push(line);
    else if (fields[at + 1] && open.kind !== "about") open.parts.push(line);
    else if (!whole && ONLY_RECIPIENTS.test(line.slice(0, 1000))) open.parts.push(`, ${line}`);
    else if (complete) break;
  }
  return found;
}

function recipientRows({ line, parts }: Folded): TableRow[] {
  const value = parts.join(" ");
  let from = 0;
  let part = 0;
  let partEnd = parts[0]?.length ?? 0;
  return recipientsOn(value).flatMap((recipient) => {
    const at = Math.max(from, value.indexOf(recipient, from));
    from = at + recipient.length;
    while (at > partEnd && part < parts.length - 1) partEnd += 1 + (parts[++part]?.length ?? 0);
    const row = tableRow(line + part, [recipient.replace(GROUP_NAME, "").replace(/<\s+/, "<")]);
    return row.cells.size > 0 ? [row] : [];
  });
}

function isList(lines: string[]): boolean {
  const headed = lines.some((line) => line.split(/[,;\t|]/, 300).some(isPlainHeading));
  return headed || lines.filter((line) => line.includes("@")).length > 2;
}

/** Reads the To and Cc of a pasted mail. Null when the text is no mail. */
export function readMailHeader(text: string): Result<Table> | null {
  const lines = text.replace(/[\u200b-\u200f]|^(> ?){1,9}/gm, "").split("\n");
  const top = lines.slice(0, TOP_LINES);
  const loose = lacksColons(top);
  const start = top.findIndex((line) => (fieldOn(line, loose)?.kind ?? "other") !== "other");
  if (start < 0) return null;
  const above = top.slice(0, start);
  // A mail that is quoted in a cell of a table is only that cell's text.
  if (above.join("").split('"').length % 2 === 0) return null;

  const fields = lines.slice(0, start + 2 * MAX_TABLE_ROWS).map((line) => fieldOn(line, loose));
  const header = foldedFields(lines, fields, start);
  const of = (kind: FieldKind): Folded[] => header.filter((field) => field.kind === kind);
  const addressed = (kind: FieldKind): boolean => of(kind).some(({ parts }) => parts.join("").includes("@"));
  // A report's "From: March" and "To: April" are no mail, nor is a label far down a list.
  if (!addressed("to") && !(addressed("from") && of("to").length + of("bcc").length > 0)) return null;
  if (!addressed("from") && isList(above)) return null;
  // "A:" is Italian for To, but alone it more likely numbers a line.
  if (of("to").length === 1 && fields[start]?.label === "a" && of("from").length + of("about").length === 0)
    return null;
  if (!addressed("to"))
    return refuse(
      "no_addresses",
      "This is a mail whose To and Cc show no address. Paste only the recipients, with their addresses.",
    );

  const rows = of("to").flatMap(recipientRows);
  const rest = [...lines];
  for (const { line, parts } of of("to")) rest.fill("", line - 1, line - 1 + parts.length);
  const others = rest.flatMap((line, at) => (line.includes("@") ? [at + 1] : []));
  return ok({ rows, remarks: leftOut(others, "outside the mail’s To and Cc") });
}
