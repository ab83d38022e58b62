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
  /** The line of the first part, counted from 1. */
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

/** What has been read of the header so far. */
interface Progress {
  /** The text has a sender, a subject or a date, so it is more than a pasted To line. */
  isWholeHeader: boolean;
  labels: Set<string>;
  hasRecipients: boolean;
  /** Two fields have followed each other without an empty line between them. */
  hasAdjacentFields: boolean;
  /** The field that the next line may continue. */
  open: Folded | undefined;
}

function isLabelAlone({ parts }: Folded): boolean {
  return parts.length === 1 && !parts[0]?.trim();
}

function isPastHeader(field: Field, progress: Progress): boolean {
  const { isWholeHeader, labels, hasRecipients, hasAdjacentFields, open } = progress;
  if (!open && field.kind === "other") return true;
  // An empty line ends the header, unless the paste has one after every field.
  if (!open && isWholeHeader && hasRecipients && hasAdjacentFields) return true;
  // A second sender starts an earlier mail of the thread.
  return hasRecipients && field.kind === "from" && labels.has(field.label);
}

/** What a line without a label adds to the open field, or null if it is no part of that field. */
function continuationOf(open: Folded, line: string, fieldFollows: boolean, isWholeHeader: boolean): string | null {
  if (isUnfinished(open.parts.at(-1) ?? "", line)) return line;
  if (fieldFollows && open.kind !== "about") return line;
  return !isWholeHeader && ONLY_RECIPIENTS.test(line.slice(0, 1000)) ? `, ${line}` : null;
}

function foldedFields(lines: string[], fields: (Field | null)[], start: number): Folded[] {
  const found: Folded[] = [];
  const progress: Progress = {
    isWholeHeader: fields.some((field) => field?.kind === "from" || field?.kind === "about"),
    labels: new Set(),
    hasRecipients: false,
    hasAdjacentFields: false,
    open: undefined,
  };
  for (let at = start; at < fields.length; at++) {
    const line = lines[at] ?? "";
    const field = fields[at];
    const { open } = progress;
    if (!line.trim()) {
      // A label may stand alone, with its value after an empty line.
      if (open && isLabelAlone(open)) open.parts.push("");
      else progress.open = undefined;
    } else if (field) {
      if (isPastHeader(field, progress)) break;
      progress.hasAdjacentFields ||= open !== undefined;
      progress.hasRecipients ||= field.kind === "to";
      progress.labels.add(field.label);
      progress.open = { kind: field.kind, line: at + 1, parts: [field.value] };
      found.push(progress.open);
    } else {
      if (!open) break;
      const part = continuationOf(open, line, Boolean(fields[at + 1]), progress.isWholeHeader);
      if (part !== null) open.parts.push(part);
      else if (progress.hasRecipients) break;
    }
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
  // An email that is quoted in a cell of a table is only that cell's text.
  if (above.join("").split('"').length % 2 === 0) return null;

  const fields = lines.slice(0, start + 2 * MAX_TABLE_ROWS).map((line) => fieldOn(line, loose));
  const header = foldedFields(lines, fields, start);
  const of = (kind: FieldKind): Folded[] => header.filter((field) => field.kind === kind);
  const hasEmailIn = (kind: FieldKind): boolean => of(kind).some(({ parts }) => parts.join("").includes("@"));
  // A report's "From: March" and "To: April" are no mail, nor is a label far down a list.
  if (!hasEmailIn("to") && !(hasEmailIn("from") && of("to").length + of("bcc").length > 0)) return null;
  if (!hasEmailIn("from") && isList(above)) return null;
  // "A:" is Italian for To, but alone it more likely numbers a line.
  if (of("to").length === 1 && fields[start]?.label === "a" && of("from").length + of("about").length === 0)
    return null;
  if (!hasEmailIn("to"))
    return refuse(
      "no_addresses",
      "This looks like a copied message, but its To and Cc fields contain no email addresses. Paste only the recipients, with their email addresses.",
    );

  const rows = of("to").flatMap(recipientRows);
  const rest = [...lines];
  for (const { line, parts } of of("to")) rest.fill("", line - 1, line - 1 + parts.length);
  const others = rest.flatMap((line, at) => (line.includes("@") ? [at + 1] : []));
  return ok({ rows, remarks: leftOut(others, "outside the message’s To and Cc fields") });
}
