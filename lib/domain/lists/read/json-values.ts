import { createScanner, parseTree, type Node, type ParseError } from "jsonc-parser";
import { ok, refuse, type Failure, type Result } from "@/lib/domain/result/result";
import { MAX_JSON_DEPTH, MAX_JSON_VALUES, jsonTooIntricate } from "@/lib/domain/lists/table/limits";

/** One top-level value. The offsets of its nodes count from `start`. */
export interface JsonValue {
  root: Node;
  start: number;
}

/** Finds the line of each offset, which must be asked for in rising order. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let at = 0;
  return (offset) => {
    for (; at < offset; at++) if (text[at] === "\n") line++;
    return line;
  };
}

function broken(line: number): Failure {
  return refuse("bad_json", `Line ${line} is not valid JSON, or is incomplete. Correct it, or export the list again.`);
}

/** The values of a JSON or JSON Lines text. Their size is checked before any is built. */
export function jsonValues(text: string): Result<JsonValue[]> {
  const scanner = createScanner(text, true);
  const spans: [start: number, end: number][] = [];
  let depth = 0;
  let count = 0;
  let start = 0;
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const at = scanner.getTokenOffset();
    const mark = text.charAt(at);
    if (depth === 0 && mark === ",") continue;
    if (depth === 0) start = at;
    if ("[{".includes(mark)) depth++;
    else if ("]}".includes(mark) && depth > 0) depth--;
    if (depth === 0 || ",[{".includes(mark)) count++;
    if (depth > MAX_JSON_DEPTH || count > MAX_JSON_VALUES) return jsonTooIntricate();
    if (depth === 0) spans.push([start, scanner.getPosition()]);
  }
  if (depth > 0) spans.push([start, text.length]);

  const values: JsonValue[] = [];
  for (const [from, to] of spans) {
    const errors: ParseError[] = [];
    const root = parseTree(text.slice(from, to).trimEnd(), errors, { allowTrailingComma: true });
    if (!root || errors[0]) return broken(lineCounter(text)(from + (errors[0]?.offset ?? 0)));
    values.push({ root, start: from });
  }
  return ok(values);
}
