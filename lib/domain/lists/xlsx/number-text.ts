const DAY_SECONDS = 86_400;
const LAST_DAY = 2_957_003;
const LITERAL = /"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]/gi;
const CONDITION = /\[([<>=]{1,2})\s*(-?[\d.]+)\]/;
// Excel keeps 15 digits. The rest of what it stores is binary noise.
const PLAIN = new Intl.NumberFormat("en-US", { useGrouping: false, maximumSignificantDigits: 15 });

export type NumberText = (stored: string) => string;

function plain(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : PLAIN.format(Number(stored));
}

function dateText(days: number, pattern: string, from1904: boolean): string {
  const seconds = Math.round(days * DAY_SECONDS);
  // Excel counts 29 February 1900, a day that did not exist.
  const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const stamp = new Date(epoch + seconds * 1000).toISOString();
  const time = stamp.slice(11, seconds % 60 > 0 || /s/i.test(pattern) ? 19 : 16);
  if (pattern.includes("[")) return `${Math.floor(seconds / 3600)}${time.slice(2)}`;
  const showsTime = /[hs]/i.test(pattern);
  if (showsTime && days < 1 && !/[dy]/i.test(pattern)) return time;
  return showsTime || seconds % DAY_SECONDS > 0 ? `${stamp.slice(0, 10)} ${time}` : stamp.slice(0, 10);
}

/** Fills a format such as 00000, 000-0000 or "ID-"000 from the right. */
function masked(digits: string, tokens: string[]): string {
  const first = tokens.findIndex((token) => token === "0" || token === "#");
  const left = [...digits];
  return tokens
    .map((token, at) => ({ token, at }))
    .reverse()
    .map(({ token, at }) => {
      if (token !== "0" && token !== "#") return /^[[_*]/.test(token) ? "" : token.replace(/^\\|"/g, "");
      return (at === first ? left.join("") : left.pop()) || (token === "0" ? "0" : "");
    })
    .reverse()
    .join("");
}

function sectionText(code: string, from1904: boolean): NumberText {
  const pattern = code.replace(LITERAL, "").replace(/general/i, "");
  const tokens = code.match(/"[^"]*"|[\\_*].|\[[^\]]*\]|./g) ?? [];
  const isDate = /[dmyhs]/i.test(pattern) && !/^[^hs]*[0#]/i.test(pattern);
  const isMask = /^[-+() ]*[0#][-+()/ 0#]*$/.test(pattern);
  const [, zeros = "", decimals = ""] = /(0*)(?:\.(0+))?[^0]*$/.exec(/e/i.test(pattern) ? "" : pattern) ?? [];

  return (stored) => {
    const value = Number(stored);
    if (!Number.isFinite(value)) return stored;
    if (isDate && value >= 0 && value <= LAST_DAY) return dateText(value, pattern, from1904);
    if (pattern.includes("%")) return `${PLAIN.format(value * 100)}%`;
    const text = plain(stored);
    if (isMask && /^\d+$/.test(text)) return masked(text, tokens);
    const [whole = "", fraction = ""] = text.replace("-", "").split(".");
    const tail = fraction.padEnd(decimals.length, "0");
    return `${value < 0 ? "-" : ""}${whole.padStart(zeros.length, "0")}${tail && `.${tail}`}`;
  };
}

function meets(value: number, section: string): boolean {
  const [, sign, bound] = CONDITION.exec(section) ?? [];
  if (!sign) return true;
  return sign.includes(value < Number(bound) ? "<" : value > Number(bound) ? ">" : "=");
}

/** How to write the numbers of one cell format. Nothing is rounded away, and dates do not depend on a locale. */
export function numberText(format: string, from1904: boolean): NumberText {
  // Excel allows no longer format.
  const codes = format.slice(0, 255).match(/^(?=;)|(?:"[^"]*"|\\.|[^;])+/g) ?? [""];
  const sections = codes.map((code) => ({ code, write: sectionText(code, from1904) }));
  // Phone and ZIP formats choose a section by the number's size.
  return (stored) =>
    (sections.find(({ code }) => meets(Number(stored), code))?.write ?? sectionText("", from1904))(stored);
}
