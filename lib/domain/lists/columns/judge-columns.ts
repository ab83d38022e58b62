import { parseMetadata } from "@/lib/domain/link/metadata";
import type { List, ListRow } from "@/lib/domain/lists/table/list";
import { fieldIn } from "./header-words";
import { isPersonHeader } from "./person-header";
import { isIdHeader, isSecretHeader } from "./secret-header";
import { isSecretValue } from "./secret-value";

export interface Column {
  name: string;
  /** The column's index in a row's `cells`. */
  at: number;
  /** Its name in the metadata. */
  key: string;
  secret: boolean;
  hidden: boolean;
  /** Why it cannot be ticked. */
  barred?: string;
  startsTicked: boolean;
}

const MADE_UP_NAME = /^Column \d+( \d+)?$/;

/** Cached, because every row and every change of a checkbox needs the result, and computing it reads every cell. */
const judged = new WeakMap<ListRow[], Column[]>();

function whySecret({ rows }: List, name: string, at: number): string | undefined {
  if (isSecretHeader(name)) return "This column’s name suggests a secret.";
  const isId = isIdHeader(name);
  const row = rows.find(({ cells }) => isSecretValue(cells[at] ?? "", isId));
  return row && `The value on line ${row.line} looks like a secret.`;
}

function whyRefused(key: string): string | undefined {
  if (key === "email_verified") return "Supabase Auth sets this field itself.";
  return parseMetadata(JSON.stringify({ [key]: "" })).ok
    ? undefined
    : "Supabase Auth cannot store a field with this name.";
}

function judge(list: List): Column[] {
  const fields = list.columns.map(fieldIn);
  const columns: Column[] = [];
  for (const [at, name] of list.columns.entries()) {
    const field = fields[at] ?? name;
    const key = fields.indexOf(field) === fields.lastIndexOf(field) ? field : name;
    // A stray separator pushes a row's last cells past the header.
    const spilled = list.named && MADE_UP_NAME.test(name) && columns.at(-1)?.secret;
    const secret =
      whySecret(list, name, at) ?? (spilled ? "This column may contain a secret from the previous column." : undefined);
    const barred = secret ?? whyRefused(key);
    const hidden = list.hiddenColumns.includes(name);
    const startsTicked = list.named && !hidden && !barred && isPersonHeader(name);
    columns.push({ name, at, key, secret: secret !== undefined, hidden, barred, startsTicked });
  }
  return columns;
}

/** Decides, for each column other than the email's, whether it may become metadata. */
export function judgeColumns(list: List): Column[] {
  const columns = judged.get(list.rows) ?? judge(list);
  judged.set(list.rows, columns);
  return columns;
}

/** A barred column is never among them, whatever `list.ticked` says. */
export function tickedColumns(list: List): Column[] {
  return judgeColumns(list).filter(({ name, barred, startsTicked }) =>
    list.ticked ? !barred && list.ticked.includes(name) : startsTicked,
  );
}
