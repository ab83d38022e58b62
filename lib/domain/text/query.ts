import { emailIn } from "./email";

const EMAIL_FIELDS = ["email", "account"];

const withPlusKept = (raw: string): string =>
  new URLSearchParams(`value=${raw.replace(/[+&]/g, encodeURIComponent)}`).get("value") ?? "";

/** Ticket macros seldom encode an email, so its + would be read as a space. No email contains a space. */
function emailValue(raw: string, decoded: string): string {
  if (emailIn(decoded)) return decoded;
  const literal = withPlusKept(raw.replace(/\++$/, ""));
  // Some macros encode it twice.
  return emailIn(literal) ?? emailIn(withPlusKept(literal)) ?? decoded;
}

/** Reads the query of a URL that another program may have built. Of a repeated name, the first value counts. */
export function readQuery(url: string): Record<string, string> {
  const values = new Map<string, string>();
  // A macro that writes HTML leaves &amp; between the values.
  for (const pair of (/\?([^#]*)/.exec(url)?.[1] ?? "").split(/&(?:amp;)?/))
    for (const [name, value] of new URLSearchParams(`&${pair}`)) {
      if (values.has(name)) continue;
      values.set(name, EMAIL_FIELDS.includes(name) ? emailValue(pair.replace(/^[^=]*=?/, ""), value) : value);
    }
  return Object.fromEntries(values);
}
