import type { EventRow } from "./event";

export type Detail = Record<string, string | undefined>;

/** Returns undefined for text that is not valid JSON, for example because a secret was cut out of it. */
export function readJson(text: string | null | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export function detailOf({ detail }: Pick<EventRow, "detail">): Detail {
  const given = Object.entries(readJson(detail) ?? {}).filter(([, value]) => value !== null);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}
