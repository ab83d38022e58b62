export interface Phone {
  /** What it may stand for, in digits alone. */
  numbers: string[];
  /** It may lack its country's code. */
  national: boolean;
}

/** Reads a number as people write it. GoTrue keeps it in digits alone, from the country's code on. */
export function readPhone(typed: string): Phone | null {
  const number = typed
    .replace(/\p{Cf}/gu, "")
    .replace(/^\s*[a-z]{3,9}:|\s(x|ext\.?)\s?\d{1,5}\s*$/gi, "")
    .replace(/[\s().,;/\u2010-\u2015-]/g, "");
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

export const NO_PHONE_SEARCH = "Phone numbers cannot be searched here. Ask for their email address or account id.";
