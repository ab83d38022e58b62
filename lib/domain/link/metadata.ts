import { type JSONPath, printParseErrorCode, visit } from "jsonc-parser";
import { ok, type Result } from "@/lib/domain/result/result";
import { holdsCredential } from "@/lib/domain/text/credentials";
import { invalid } from "@/lib/domain/text/fields";

/** Metadata is copied into the session token, which must fit in the `Location` header of the link's redirect. */
export const MAX_METADATA_BYTES = 4096;
const MAX_DEPTH = 10;
const MAX_TYPED = 4 * MAX_METADATA_BYTES;
const TOO_LARGE = `User metadata can have at most ${MAX_METADATA_BYTES.toLocaleString("en")} bytes, because it is sent in a header of the link's redirect. Shorten it.`;

const SYNTAX: Record<string, string> = {
  InvalidSymbol: "names and text need straight double quotes",
  PropertyNameExpected: "expected a name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  UnexpectedEndOfString: 'a closing " is missing',
  EndOfFileExpected: "nothing may follow the closing }",
  InvalidCommentToken: "JSON does not allow comments",
};

class Fault extends Error {}

/** Digits and exponent, so that 1.50 and 15e-1 compare equal. */
function exactNumber(text: string): string {
  const [, whole = "", fraction = "", exponent = "0"] = /^-?(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  const digits = (whole + fraction).replace(/^0+/, "");
  const significant = digits.replace(/0+$/, "");
  return significant
    ? `${significant}e${Number(exponent) - fraction.length + digits.length - significant.length}`
    : "0";
}

function checkText(text: string, place: string): void {
  if (/\0|\p{Surrogate}/u.test(text))
    throw new Fault(`${place} contains a character that the database cannot store. Remove the character.`);
}

function checkValue(value: unknown, typed: string, path: JSONPath): void {
  const place = `“${path.join(".")}”`;
  if (typeof value === "string") checkText(value, place);
  if (typeof value === "string" && holdsCredential(value))
    throw new Fault(
      `${place} looks like a key or a password hash. Remove it, because metadata is included in the customer’s tokens.`,
    );
  if (typeof value === "number" && exactNumber(typed) !== exactNumber(String(value))) {
    throw new Fault(`The number at ${place} would be stored as ${value}. Put it in double quotes.`);
  }
  if (value === null && path.length === 1)
    throw new Fault(`${place} is null, which Supabase Auth treats as “remove this field”. Leave it out.`);
}

function checkJson(text: string): void {
  const open: Set<string>[] = [];
  const begin = (): void => {
    if (open.push(new Set()) > MAX_DEPTH)
      throw new Fault(`User metadata can be at most ${MAX_DEPTH} levels deep. Flatten it.`);
  };
  const end = (): void => void open.pop();
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty: (name, _offset, _length, line) => {
        checkText(name, `The name on line ${line + 1}`);
        if (open.at(-1)?.has(name))
          throw new Fault(
            `“${name}” appears twice (line ${line + 1}), and only the last value would be kept. Remove one.`,
          );
        if (open.length === 1 && name === "email_verified")
          throw new Fault("Supabase Auth overwrites “email_verified”. Leave it out.");
        open.at(-1)?.add(name);
      },
      onLiteralValue: (value, offset, length, _line, _column, path) =>
        checkValue(value, text.slice(offset, offset + length), path()),
      onError: (code, _offset, _length, line, column) => {
        const cause = SYNTAX[printParseErrorCode(code)] ?? "JSON does not allow this character here";
        throw new Fault(`Not valid JSON at line ${line + 1}, column ${column + 1}: ${cause}.`);
      },
    },
    { disallowComments: true },
  );
}

/** Reads a JSON object, refusing credentials and whatever would not reach the account unchanged. Empty text is no metadata. */
export function parseMetadata(typed: string): Result<Record<string, unknown> | undefined> {
  if (typed.length > MAX_TYPED) return invalid(TOO_LARGE);
  if (!typed.trim()) return ok(undefined);
  if (!typed.trimStart().startsWith("{"))
    return invalid('User metadata must be a JSON object at the top level, such as {"team": "red"}.');
  try {
    checkJson(typed);
  } catch (error) {
    if (error instanceof Fault) return invalid(error.message);
    throw error;
  }
  const value = JSON.parse(typed) as Record<string, unknown>;
  return metadataBytes(JSON.stringify(value)) > MAX_METADATA_BYTES ? invalid(TOO_LARGE) : ok(value);
}

/** The size as Go encodes it, with six bytes for each of < > and &. */
export function metadataBytes(json: string): number {
  return new TextEncoder().encode(json.replace(/[<>&\u2028\u2029]/g, "\\u0000")).length;
}
