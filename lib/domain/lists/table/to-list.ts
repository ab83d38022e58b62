import { ok, refuse } from "@/lib/domain/result/result";
import { parseMailbox } from "@/lib/domain/text/no-mailbox";
import { MAX_ROWS, type ListRow, type Reading, type ReadOptions } from "./list";
import { pickEmailColumn } from "./email-column";
import { findHead, type Head } from "./head";
import { isPlainHeading } from "./headings";
import { leaveOutRows } from "./left-out";
import { MAX_COLUMNS, tooManyColumns, tooManyRows } from "./limits";
import { fieldOn } from "./mail-fields";
import { withoutNonRows } from "./non-rows";
import { excerpt, type Table, type TableRow, withoutNulls } from "./table";

function usedColumns({ header, body }: Head): number[] {
  const used = new Set(header?.cells.keys());
  for (const { cells } of body) for (const column of cells.keys()) used.add(column);
  return [...used].sort((a, b) => a - b);
}

function nameColumns(
  header: TableRow | undefined,
  columns: number[],
  emailColumn: number,
): { names: string[]; remarks: string[] } {
  const typed = new Set(header?.cells.values());
  const names = new Set<string>();
  const remarks: string[] = [];
  for (const [at, column] of columns.entries()) {
    if (column === emailColumn) continue;
    const heading = header?.cells.get(column);
    const base = heading ?? `Column ${at + 1}`;
    let name = base;
    for (let count = 2; names.has(name) || (name !== heading && typed.has(name)); count++) name = `${base} ${count}`;
    names.add(name);
    if (header && name !== heading)
      remarks.push(
        `Column ${column} has ${heading ? "the same name as an earlier column" : "no name"}, so it is called “${excerpt(name)}”.`,
      );
  }
  return { names: [...names], remarks };
}

function headRemarks({ title, header }: Head, emailColumn: number, headed = false): string[] {
  const quoted = (row: TableRow): string => `“${excerpt([...row.cells.values()].join(", "))}”`;
  const remarks = title.map((row) => `Line ${row.line} was skipped as a title: ${quoted(row)}.`);
  if (header && !headed && !isPlainHeading(header.cells.get(emailColumn) ?? ""))
    remarks.push(`Line ${header.line} was read as the header: ${quoted(header)}.`);
  return remarks;
}

/** Detects text that parses as an email, but would reach someone whom the list does not mean. */
function misreading(typed: string, email: string): string | undefined {
  if (email.includes("|")) return "A vertical bar (|) joins this email to other text. Keep only the email.";
  if (fieldOn(typed)?.kind === "from")
    return "This is the sender of a copied message. To use this email, remove the label in front of it, such as “From:”.";
  return undefined;
}

function listRows(body: TableRow[], emailColumn: number, others: number[]): ListRow[] {
  const firstLines = new Map<string, number>();
  return body.map(({ line, cells }) => {
    const typed = cells.get(emailColumn) ?? "";
    const row = { line, typed, cells: others.map((column) => cells.get(column) ?? "") };
    if (!typed) return { ...row, email: null, fault: "This row has no email. Add one, or remove the row." };
    const parsed = parseMailbox(typed);
    if (!parsed.ok) return { ...row, email: null, fault: parsed.problem.message };
    const fault = misreading(typed, parsed.value);
    if (fault) return { ...row, email: null, fault };
    const first = firstLines.get(parsed.value);
    if (first !== undefined)
      return { ...row, email: null, fault: `This email is already on line ${first}. Only that line is used.` };
    firstLines.set(parsed.value, line);
    return { ...row, email: parsed.value };
  });
}

export function toList(table: Table, options: ReadOptions): Reading {
  const found = findHead(table.rows, table.headed);
  const people = withoutNonRows(found.body);
  const kept = leaveOutRows({ ...found, body: people.body.map(withoutNulls) }, table.droppedRows ?? 0, options);
  if (!kept.ok) return kept;
  const { body, counts } = kept.value;
  const head = { ...found, body };
  if (head.body.length === 0)
    return refuse(
      "empty_list",
      `The list ${head.header ? "has a header but no rows" : "is empty"}. Add one email on each line.`,
    );
  if (head.body.length > MAX_ROWS) return tooManyRows();
  const columns = usedColumns(head);
  if (columns.length > MAX_COLUMNS) return tooManyColumns();

  const picked = pickEmailColumn(head, columns, options.column);
  if (!picked.ok) return { ...picked, ...counts };
  const { column: emailColumn, choices } = picked.value;
  const others = columns.filter((each) => each !== emailColumn);
  const { names, remarks } = nameColumns(head.header, columns, emailColumn);
  if (!head.header && names.length > 0)
    remarks.push(
      "No header was found, so the columns are numbered. To name them, add a first line with “Email” above the email addresses.",
    );
  if (choices.length > 1 && options.column === undefined)
    remarks.push(
      `Several columns contain emails. The column “${choices.find(({ column }) => column === emailColumn)?.name}” was used.`,
    );
  return ok({
    columns: names,
    named: head.header !== undefined,
    rows: listRows(head.body, emailColumn, others),
    remarks: [
      ...table.remarks,
      ...kept.value.remarks,
      ...headRemarks(head, emailColumn, table.headed),
      ...people.remarks,
      ...remarks,
    ],
    sheets: [],
    sheet: null,
    encoding: null,
    encodingSure: true,
    ...counts,
    hiddenColumns: names.filter((_, at) => table.hidesColumn?.(others[at] ?? 0)),
    addressColumn: emailColumn,
    addressChoices: choices,
  });
}
