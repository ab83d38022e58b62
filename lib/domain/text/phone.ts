export interface Phone {
  /** What it may stand for, in digits alone. */
  numbers: string[];
  /** It may lack its country's code. */
  national: boolean;
}

const MAX_TYPED = 200;
/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. The other nine follow each zero. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];
const LABEL = /^\s*\p{L}[\p{L} .]{0,20}:/u;
const EXTENSION = /\s(x|ext\.?)\s?\d{1,5}\s*$/i;
/** A spreadsheet writes '+1… or ="+1…" to keep a number as text, and a chat puts one in quotes or backticks. */
const MARKS_AROUND = /^[\s='"`‘’“”„]+|['"`‘’“”。]+[\s.,;]*$/g;

function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  const zero = ZEROS.find((each) => code >= each && code <= each + 9);
  return zero === undefined ? digit : String(code - zero);
}

/** Reads a number as people write it. GoTrue keeps it in digits alone, from the country's code on. */
export function readPhone(typed: string): Phone | null {
  if (typed.length > MAX_TYPED) return null;
  const number = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Nd}/gu, asciiDigit)
    .replace(LABEL, "")
    .replace(MARKS_AROUND, "")
    .replace(EXTENSION, "")
    .replace(/[\s().,;/·・\u2212ー\p{Pd}]/gu, "");
  if (!/^\+?\d{7,15}$/.test(number)) return null;
  const abroad = /^(?:\+|00|011)(\d+)$/.exec(number)?.[1];
  // As in +44 (0)20: removes the zero that is dialled only within the country, after a country code of one to three
  // digits.
  const withoutZero = [1, 2, 3].flatMap((at) =>
    abroad?.[at] === "0" ? abroad.slice(0, at) + abroad.slice(at + 1) : [],
  );
  // 011 is also how some numbers start at home, and Italy keeps its zero.
  const national = !/^(\+|00)/.test(number);
  const atHome = national ? [number, number.replace(/^0/, "")] : [];
  return { numbers: [...new Set([...(abroad ? [abroad] : []), ...withoutZero, ...atHome])], national };
}

export const NO_PHONE_SEARCH =
  "Phone numbers cannot be searched here. Ask the customer for their email address or account id.";
