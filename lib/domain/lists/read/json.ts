import type { Node } from "jsonc-parser";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { isPlainHeading } from "@/lib/domain/lists/table/headings";
import { jsonValues, lineCounter, type JsonValue } from "./json-values";
import {
  MAX_COLUMNS,
  MAX_JSON_NAME,
  MAX_TABLE_ROWS,
  jsonTooIntricate,
  tooManyRows,
} from "@/lib/domain/lists/table/limits";
import { excerpt, tableRow, type Table } from "@/lib/domain/lists/table/table";

const LIST_KEY = /^(users|data|value|results?|records|items|rows|members|contacts|customers|accounts|resources)$/i;

export const looksLikeJson = (text: string): boolean =>
  /^(\/\/.*\n\s*){0,30}(\{\s*["}]|\[\s*[[{"\]])/.test(text.trimStart());

function members(node: Node): [key: string, value: Node][] {
  if (node.type !== "object") return [];
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }) =>
    key && value ? [[String(key.value), value]] : [],
  );
}

function holdsAt(node: Node): boolean {
  if (node.type === "object") return members(node).some(([, value]) => holdsAt(value));
  return node.type === "string" ? String(node.value).includes("@") : (node.children ?? []).some(holdsAt);
}

/** The people in a value: an array's items, those of the list that an object wraps, or the object itself. */
function entriesOf(node: Node, alone: boolean): Result<Node[]> {
  if (node.type === "array") return ok(node.children ?? []);
  const all = members(node);
  const users = all.find(([key, value]) => /^users$/i.test(key) && value.type === "array");
  if (users) return entriesOf(users[1], alone);
  if (all.some(([key, value]) => isPlainHeading(key) && value.type !== "array")) return ok([node]);
  const lists = all.filter(
    ([key, value]) =>
      holdsAt(value) &&
      (LIST_KEY.test(key) ? value.children : alone && value.type === "array" && !value.children?.every(pairOf)),
  );
  const named = lists.filter(([key]) => LIST_KEY.test(key));
  const [first, second] = named.length > 0 ? named : lists;
  if (first && second)
    return refuse(
      "several_lists",
      `The JSON has emails under both “${excerpt(first[0])}” and “${excerpt(second[0])}”. Remove the list that you do not want to use.`,
    );
  return first ? entriesOf(first[1], alone) : ok([node]);
}

/** Cognito writes each attribute as { Name, Value }. */
function pairOf(node: Node): [string, Node] | null {
  const all = members(node);
  const name = all.find(([key]) => /^(name|key)$/i.test(key))?.[1];
  const value = all.find(([key]) => /^value$/i.test(key))?.[1];
  return all.length === 2 && name?.type === "string" && value ? [String(name.value), value] : null;
}

/** Numbers keep their digits: an id can be longer than a double holds. */
function scalarText(node: Node, source: string): string {
  if (node.type === "null") return "";
  return node.type === "string" ? String(node.value).trim() : source.slice(node.offset, node.offset + node.length);
}

/** False when a name is over the limit. */
function flatten(node: Node, name: string, source: string, into: Map<string, string>): boolean {
  if (name.length > MAX_JSON_NAME) return false;
  const items = node.children ?? [];
  if (node.type !== "object" && items.every((item) => !item.children)) {
    const texts = (node.type === "array" ? items : [node]).map((item) => scalarText(item, source));
    into.set(name || "email", texts.filter(Boolean).join(", "));
    return true;
  }
  const inner = node.type === "object" ? members(node) : items.map((item, at) => pairOf(item) ?? ([at, item] as const));
  return inner.every(([key, value]) => flatten(value, name ? `${name}.${key}` : String(key) || "_", source, into));
}

function tableOfFlatRows(flatRows: { line: number; values: Map<string, string> }[], remarks: string[]): Table {
  const all = [...new Set(flatRows.flatMap(({ values }) => [...values.keys()]))];
  // Users cannot easily delete a column from a JSON export, so the most deeply nested columns are dropped.
  const rank = (name: string): number => (/mail/i.test(name) ? 0 : MAX_JSON_NAME) + name.split(".").length;
  const ranked = all.map((name) => ({ name, rank: rank(name) })).sort((a, b) => a.rank - b.rank);
  const kept = new Set(ranked.slice(0, MAX_COLUMNS).map(({ name }) => name));
  const names = all.filter((name) => kept.has(name));
  if (names.length < all.length)
    remarks.push(
      `Only ${MAX_COLUMNS} of the ${all.length} fields were read. The most deeply nested fields were left out.`,
    );
  const columns = new Map(names.map((name, at) => [name, at + 1]));
  const rows = flatRows.map(({ line, values }) => {
    const cells = new Map<number, string>();
    for (const [name, text] of values) if (text && kept.has(name)) cells.set(columns.get(name) ?? 0, text);
    return { line, cells };
  });
  const header = { line: 0, cells: new Map(names.map((name, at) => [at + 1, name])) };
  return { rows: rows.length > 0 ? [header, ...rows] : [], headed: true, remarks };
}

/** Reads JSON or JSON Lines. Each entry is a row, and its nested values are columns with dotted names. */
export function readJson(text: string): Result<Table> {
  const values = jsonValues(text);
  if (!values.ok) return values;
  const entries: JsonValue[] = [];
  for (const { root, start } of values.value) {
    const found = entriesOf(root, values.value.length === 1);
    if (!found.ok) return found;
    if (entries.length + found.value.length > MAX_TABLE_ROWS) return tooManyRows();
    entries.push(...found.value.map((node) => ({ root: node, start })));
  }

  const lineOf = lineCounter(text);
  const lines = entries.map(({ root, start }) => lineOf(start + root.offset));
  const shared = new Set(lines).size < lines.length;
  const remarks = shared
    ? ["Several entries are on the same line. The line numbers shown are their positions in the list."]
    : [];
  const placed = entries.map(({ root, start }, at) => ({
    root,
    source: text.slice(start),
    line: shared ? at + 1 : (lines[at] ?? 0),
  }));

  // An array of arrays is a sheet's cells, which may have a header of their own.
  if (placed.length > 0 && placed.every(({ root }) => root.type === "array")) {
    const cells = (root: Node, source: string): string[] =>
      (root.children ?? []).map((cell) => scalarText(cell, source));
    return ok({ rows: placed.map(({ root, source, line }) => tableRow(line, cells(root, source))), remarks });
  }
  const flatRows: { line: number; values: Map<string, string> }[] = [];
  for (const { root, source, line } of placed) {
    const flat = new Map<string, string>();
    if (!flatten(root, "", source, flat)) return jsonTooIntricate();
    flatRows.push({ line, values: flat });
  }
  return ok(tableOfFlatRows(flatRows, remarks));
}
