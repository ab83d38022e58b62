import { judgeColumns } from "./judge-columns";
import { shownRow } from "./shown-row";
import type { List } from "@/lib/domain/lists/table/list";
import type { RunLine } from "@/lib/domain/bulk/run";

/** Programs read these: never rename or reorder one. The list's own columns follow. */
const COLUMNS = ["address", "status", "link", "code", "expiry", "note"];

function ownColumns(names: string[]): string[] {
  const taken = new Set([...COLUMNS, ...names.map((name) => name.toLowerCase())]);
  return names.map((name) => {
    if (!COLUMNS.includes(name.toLowerCase())) return name;
    let free = `input_${name}`;
    while (taken.has(free.toLowerCase())) free = `input_${free}`;
    return free;
  });
}

/** A link that was generated, but is not in this tab and was not mailed. */
export function isLost({ state, link }: RunLine): boolean {
  return state === "made" && !link;
}

/** A header and one line for each row of the list, in its order. Columns that look like secrets are left out. */
export function resultsTable(lines: RunLine[], list: List | undefined): string[][] {
  const kept = list ? judgeColumns(list).filter(({ secret }) => !secret) : [];
  const rows = (list?.rows.map((row) => shownRow(list, row)) ?? []).map((row) => ({
    ...row,
    cells: kept.map(({ at }) => row.cells[at] ?? ""),
  }));
  const cellsOf = new Map(rows.map(({ email, cells }) => [email, cells]));
  const made = lines.map((row) => {
    const { email, state, link = "", code = "", expiresAt, note } = row;
    const expiry = expiresAt ? new Date(expiresAt).toISOString().replace(/\.\d+/, "") : "";
    return {
      line: row.line,
      cells: [email, isLost(row) ? "lost" : state, link, code, expiry, note, ...(cellsOf.get(email) ?? [])],
    };
  });
  const skipped = rows
    .filter(({ email }) => !email)
    .map(({ line, typed, fault = "", cells }) => ({ line, cells: [typed, "skipped", "", "", "", fault, ...cells] }));
  const header = [...COLUMNS, ...ownColumns(kept.map(({ name }) => name))];
  return [
    header,
    ...[...made, ...skipped]
      .sort((one, other) => one.line - other.line)
      .map(({ cells }) => header.map((_, index) => cells[index] ?? "")),
  ];
}
