import type { Result } from "@/lib/domain/result/result";
import { fitsWildcard } from "@/lib/domain/text/wildcard";
import { type MetadataRule, readMetadataRules, straightened } from "./read-metadata";

const SIMPLE = /^(?!(and|or|not)$)[\w*-]+(\.[\w-]+)*$/i;

/** The form that is stored. It reads back as the same rule. */
export function ruleAsText({ path, value }: MetadataRule): string {
  return [path, value].map((part) => (SIMPLE.test(part) ? part : JSON.stringify(part))).join("=");
}

/** A stored rule may lack the quote before its value, the one at its end, or both, as in `role=admin",`. */
export function readStoredRule(stored: string): Result<MetadataRule[]> {
  const opened = stored.replace("=", '="');
  const repaired = stored.includes('"') ? [opened, `${opened}"`, `${stored}"`] : [];
  const read = readMetadataRules(stored);
  return read.ok ? read : (repaired.map(readMetadataRules).find(({ ok }) => ok) ?? read);
}

/** Every plain value with its path. A list's items stand at the list's own path. */
function leaves(value: unknown, path: string[]): [string, unknown][] {
  if (Array.isArray(value)) return value.flatMap((each) => leaves(each, path));
  if (value === null) return [];
  if (typeof value !== "object") return [[path.join("."), value]];
  return Object.entries(value).flatMap(([key, each]) => leaves(each, [...path, key]));
}

const folded = (text: unknown): string => straightened(String(text)).trim().toLowerCase();

export function fitsMetadata(stored: string[], appMetadata: string): boolean {
  if (stored.length === 0) return false;
  const found = leaves(JSON.parse(appMetadata), []).map(([path, value]) => ({ path: folded(path), value }));
  const rules = stored.flatMap((text) => {
    const read = readStoredRule(text);
    const [path = "", ...value] = text.split("=");
    // The rule is also matched literally, so that a stored rule with unusual characters in its value still protects.
    return [...(read.ok ? read.value : []), { path, value: value.join("=") }];
  });
  return rules.some((rule) => {
    const path = folded(rule.path);
    const wanted = folded(rule.value);
    return found.some(
      (each) => each.path === path && (fitsWildcard(wanted, folded(each.value)) || each.value === Number(wanted)),
    );
  });
}
