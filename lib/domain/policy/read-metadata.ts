import { ok, refuse, type Result } from "@/lib/domain/result/result";

/** `path` is the keys below app_metadata, joined by dots. */
export interface MetadataRule {
  path: string;
  value: string;
}

const MAX_TEXT = 200_000;
const MAX_PART = 200;
const MAX_DEPTH = 10;

const QUOTED = /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|`[^`\n]*`/y;
const BARE_KEY = /https?:\/\/[^\s="',]+?(?= *=|: )|(?:[\p{L}\p{N}_$]|-(?!>))+/uy;
const BARE_VALUE = /[^,;\n{}[\]()]+/y;
const PLAIN_VALUE = /^(?![/:])[\p{L}\p{M}\p{N}_*@.:/+ -]+(?<![.:])$/u;
const LOGIC = /(^| )(and|or|not)( |$)| (\/\/|--|[/+-] )|: /i;
const EQUALS = / *(===?|=>|=|:| in(?= *[[(]))/iy;
const APP_METADATA = /^((auth\.)?users?\.)?((raw_)?app_?meta_?data(\.|$))+/i;
const USER_METADATA = /(^|\.)(raw_)?user_?meta_?data(\.|$)/i;
const SHAPE = "Write a name and a value, such as role=admin.";

class Unreadable extends Error {}

/** Undoes what a word processor or chat does to pasted text. */
export function straightened(text: string): string {
  return text
    .replace(/\p{Cf}/gu, "")
    .replace(/[“”„«»]/g, '"')
    .replace(/[‘’‚]/g, "'")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\S\n]/g, " ");
}

function toRule(keys: string[], value: string): MetadataRule {
  const path = keys.join(".").replace(APP_METADATA, "");
  if (USER_METADATA.test(path))
    throw new Unreadable(
      "Customers can edit their own user metadata, so it cannot be used to protect accounts. Use app metadata.",
    );
  if (!path || !value || value.toLowerCase() === "null") throw new Unreadable(SHAPE);
  if (path.length > MAX_PART || value.length > MAX_PART)
    throw new Unreadable(`A name or value can have at most ${MAX_PART} characters. Shorten it.`);
  if (path.includes("*") || /\.\*|^[%^]|%$|^\/.*\/$/.test(value))
    throw new Unreadable("The only wildcard that you can use is a * in the value, such as role=admin*.");
  return { path, value };
}

/** Reads `name=value` lines, JSON or a piece of it, and a comparison from code or SQL. */
class Reader {
  at = 0;
  readonly rules: MetadataRule[] = [];

  constructor(private readonly text: string) {}

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  quoted(): string | undefined {
    const found = this.take(QUOTED);
    if (!found?.startsWith('"')) return found?.slice(1, -1).trim();
    try {
      return straightened(JSON.parse(found) as string).trim();
    } catch {
      throw new Unreadable("Write a backslash twice, as JSON does.");
    }
  }

  /** The keys before an equals sign. Reads nothing if there are none. */
  name(): string[] | undefined {
    const start = this.at;
    const keys = [] as string[];
    do {
      const key = this.quoted() ?? this.take(BARE_KEY);
      if (!key) break;
      keys.push(key);
      this.take(/\]/y);
      if (this.take(EQUALS)) return keys;
    } while (this.take(/\??\.| *->>? *|\[(?=["'])/y));
    this.at = start;
    return undefined;
  }

  bare(): string {
    const value = this.take(BARE_VALUE)?.trim();
    if (!value) throw new Unreadable(SHAPE);
    if (PLAIN_VALUE.test(value) && !LOGIC.test(value)) return value;
    throw new Unreadable(
      "Write one name and value per line, such as role=admin. An account is protected if any line matches. If a name or value contains special characters, put it in double quotes.",
    );
  }

  value(keys: string[], depth: number): void {
    if (depth > MAX_DEPTH) throw new Unreadable(`This is more than ${MAX_DEPTH} levels deep. Write it as a.b=value.`);
    const before = this.rules.length;
    this.take(/ */y);
    if (this.take(/\{/y)) this.entries(keys, /\}/y, depth + 1);
    else if (this.take(/[[(]/y)) {
      while (!this.take(/[\s,]*[\])]/y)) {
        this.take(/[\s,]*/y);
        this.value(keys, depth + 1);
      }
    } else this.rules.push(toRule(keys, this.quoted() ?? this.bare()));
    if (this.rules.length === before) throw new Unreadable(SHAPE);
  }

  entries(above: string[], end: RegExp, depth: number): void {
    let last: string[] | undefined;
    for (;;) {
      const gap = this.take(/[\s,;]*/y) ?? "";
      if (this.take(end) !== undefined) return;
      const sameLine = !gap.includes("\n");
      if (last && sameLine && !gap.trim())
        throw new Unreadable(
          "There is extra text after the value. Write one name and value per line, such as role=admin.",
        );
      const keys = this.name();
      // A value without a name goes with the name before it, as in role=admin,owner.
      if (keys) last = [...above, ...keys];
      else if (!last || !sameLine) last = above;
      if (last === above && this.text[this.at] !== "{") throw new Unreadable(SHAPE);
      this.value(last, depth);
    }
  }
}

export function readMetadataRules(typed: string): Result<MetadataRule[]> {
  if (typed.length > MAX_TEXT) return refuse("invalid_input", "This is over 200,000 characters. Shorten it.");
  const text = straightened(typed);
  const reader = new Reader(text);
  try {
    reader.entries([], /$/y, 0);
    return ok(reader.rules);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return refuse("invalid_input", `Line ${text.slice(0, reader.at).split("\n").length}: ${error.message}`);
  }
}
