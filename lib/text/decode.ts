export interface Decoded {
  text: string;
  encoding: "UTF-8" | "UTF-16" | "Windows-1252";
}

// Some Node 20 and 22 releases decode windows-1252 as Latin-1, which differs in 0x80–0x9F.
const WINDOWS_1252_HIGH = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, mostly ASCII text has a zero in every other byte.
  const start = bytes.subarray(0, 512);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : null;
}

/** Decodes a text file as editors and spreadsheets save it. A byte-order mark is dropped. */
export function decodeText(bytes: Uint8Array): Decoded {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes), encoding: "UTF-16" };
  const utf8 = new TextDecoder().decode(bytes);
  // One stray byte must not garble a whole UTF-8 file. In Windows-1252 text, hardly any sequence is valid UTF-8.
  const [bad, good] = [utf8.replace(/[^\ufffd]+/g, "").length, utf8.replace(/[^\u0080-\ufffc]+/g, "").length];
  if (bad <= good || (bytes[0] === 0xef && bytes[1] === 0xbb)) return { text: utf8, encoding: "UTF-8" };
  const text = new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));
  return { text, encoding: "Windows-1252" };
}
