import { refuse, type Result } from "@/lib/domain/result/result";
import { emailIn, parseEmail, unescaped } from "./email";

/** Why an email that GoTrue would accept cannot receive mail. */
export interface NoMailbox {
  /** A clause. */
  cause: string;
  /** The email that was most likely meant. It is only ever offered, because it may be another person's. */
  meant?: string;
}

const TOP_LEVEL_DOMAIN = /\.([a-z]{2,}|xn--[a-z0-9-]+)$/;
/** These mobile carriers gave out emails with dots where the standard allows none. */
const TAKES_STRAY_DOTS = /^(docomo\.ne\.jp|ezweb\.ne\.jp)$/;
const STRAY_DOT = /\.\.|\.$/;

/** A field's name, a URL's start or the cell before. An = after a + belongs to a tag, as in ada+id=7. */
const OTHER_TEXT = /^(?:[\w?&/.=#-]*=|[\w.|-]*\w\||[\w/.-]*\.[a-z]{2,}\/(?:.*\/)?)/;
/** Fax and text message gateways have emails that start with a phone number's +. */
const LEADING_SIGNS = /^(?!\+\d)\W+/;

/** The standard allows each of these before the @, but they come from a screen, a template or a URL. */
const LEFTOVERS: { sign: RegExp; cause: string; without?: (local: string) => string }[] = [
  { sign: /(^|[\w.*])\*/, cause: "stars (*) hide a part of it" },
  { sign: /\{[\w.]+\}/, cause: "it contains a template’s placeholder" },
  { sign: OTHER_TEXT, cause: "other text is joined to its start", without: (local) => local.replace(OTHER_TEXT, "") },
  { sign: /%[2-7][0-9a-f]/, cause: "it contains a URL escape code, such as %2B", without: unescaped },
  {
    sign: LEADING_SIGNS,
    cause: "it starts with a punctuation mark",
    without: (local) => local.replace(LEADING_SIGNS, ""),
  },
];

function causeIn(local: string, domain: string): string | undefined {
  // A local Supabase catches the mail for localhost.
  if (domain !== "localhost" && !TOP_LEVEL_DOMAIN.test(domain)) return "its domain lacks an ending such as .com";
  if (STRAY_DOT.test(local) && !TAKES_STRAY_DOTS.test(domain))
    return "it has two dots in a row, or a dot just before the @";
  return LEFTOVERS.find(({ sign }) => sign.test(local))?.cause;
}

/** Takes an email as `parseEmail` gives it. Null if it can be a mailbox. */
export function whyNoMailbox(email: string): NoMailbox | null {
  const [local = "", domain = ""] = email.split("@");
  const cause = causeIn(local, domain);
  if (!cause) return null;
  const cleaned = LEFTOVERS.reduce((text, { without }) => without?.(text) ?? text, local);
  // What stars hide or a placeholder stands for cannot be guessed.
  const meant = /[*{]/.test(local) ? null : emailIn(`${cleaned}@${domain}`);
  return meant && meant !== email && !whyNoMailbox(meant) ? { cause, meant } : { cause };
}

export function noMailboxMessage({ cause, meant }: NoMailbox): string {
  const nextStep = meant ? `If you mean ${meant}, use that.` : "Check it, or ask for the whole email.";
  return `This email cannot receive mail: ${cause}. ${nextStep}`;
}

/** Reads an email that an account is to get. To find an account, whose email may be odd, use `parseEmail`. */
export function parseMailbox(typed: string): Result<string> {
  const email = parseEmail(typed);
  const fault = email.ok && whyNoMailbox(email.value);
  return fault ? refuse("bad_address", noMailboxMessage(fault)) : email;
}
