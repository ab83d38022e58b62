export interface Decoded {
  text: string;
  /** Its WHATWG name, in lower case. */
  encoding: string;
  /** False for a guessed code page, and where some bytes do not fit the encoding. */
  sure: boolean;
}

// Some Node 20 and 22 releases decode windows-1252 as Latin-1, which differs in 0x80–0x9F.
const WINDOWS_1252_HIGH = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** The encoding that a WHATWG label stands for, or null. */
export function encodingOf(label: string): string | null {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return null;
  }
}

function markedEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : null;
}

function guessedEncoding(bytes: Uint8Array): string {
  // In UTF-16, each ASCII letter has a zero on the same side.
  const start = bytes.subarray(0, 2048);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const even = zeros(0);
  const odd = zeros(1);
  if (Math.abs(odd - even) > start.length / 10) return odd > even ? "utf-16le" : "utf-16be";
  const utf8 = new TextDecoder().decode(bytes);
  // One stray byte must not garble a whole UTF-8 file. In Windows-1252 text, hardly any sequence is valid UTF-8.
  const bad = utf8.replace(/[^\ufffd]+/g, "").length;
  const good = utf8.replace(/[^\u0080-\ufffc]+/g, "").length;
  return bad <= good ? "utf-8" : "windows-1252";
}

/** Decodes a text file as editors and spreadsheets save it. A byte-order mark outranks `label`, and is dropped. */
export function decodeText(bytes: Uint8Array, label?: string): Decoded {
  const known = markedEncoding(bytes) ?? (label ? encodingOf(label) : null);
  const encoding = known ?? guessedEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== "windows-1252") return { text, encoding, sure: !text.includes("\ufffd") };
  const corrected = text.replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));
  return { text: corrected, encoding, sure: known !== null };
}
