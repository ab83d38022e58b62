import { filled } from "@/lib/domain/languages/words";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { readPhone } from "./phone";

const MAX_TYPED = 1000;
const MAX_EMAIL = 255;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const LOCAL_PART = /^[a-z0-9.!#$%&'*+/=?^_`{|}~-]+$/;
const DOMAIN_LABEL = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
const NOT_ASCII = /[^ -~]/;
/** Full-width signs and a PDF's ligatures. Normalizing all text would also turn a footnote's ¹ into a digit. */
const OTHER_WIDTH = /[\uff01-\uff1f\uff21-\uff64\ufb00-\ufb06]/g;
/** Only before a domain, because Japanese names often have one before a company or a team. */
const WIDE_AT = /[＠﹫](?=[\p{L}\p{N}－-]{1,63}[.．。][\p{L}\p{N}])/gu;
const QUOTED = /^["'“”‘’„‚«»‹›「『【《〈](.*)["'“”‘’«»‹›」』】》〉]$/;
const EMPHASIZED = /^([`*_~])(.*)\1$/;
/** Each ends in a colon or a space, so it cannot be the start of the email. */
const BULLET_OR_LABEL =
  /^(?:(?:[-*–]|\d{1,3}[.)])\s+(?:\[[ x]\]\s+)?|[•·◦]\s*)?(?:(?:e-?mail(?: address)?|smtp)\s?:\s*)?/;
const CUT_OFF = /@[^\s@]*(\.\.\.|…)/;

const FAULTS = {
  pasted: "That is over {typed} characters. Paste only the email address.",
  empty: "Enter an email address.",
  noAt: "That is not an email address, because it has no @. Enter the whole email.",
  several: "There is more than one email here. Enter only one.",
  cut: "That email ends in dots, so it may be cut off. Copy the whole email, without the dots.",
  twoAts: "That email has more than one @. Check it for a typing mistake.",
  space: "That email has a space in it. Remove the space, or the words around it.",
  accent: "Supabase Auth does not accept accented letters before the @. Check the spelling.",
  local: "The part before the @ is empty or has a character that is not allowed in an email. Check it.",
  domain: "The part after the @ is not a domain such as example.com. Check it.",
  long: "An email can have at most {longest} characters. Check it.",
};
const IS_PHONE = "That is a phone number. Enter the account's email address instead.";

/** It holds no message, so that the continue page, which has its own, can read emails without carrying these. */
type Reading = { email: string } | { fault: keyof typeof FAULTS };

/** Takes off the marks around an email, in pairs only, and the punctuation of the sentence it stood in. */
function bare(text: string): string {
  const trimmed = text.trim().replace(/[\s.,;:!?]+$/, "");
  const inside = QUOTED.exec(trimmed)?.[1] ?? EMPHASIZED.exec(trimmed)?.[2];
  return inside === undefined ? trimmed : bare(inside);
}

export const withPlainAt = (text: string): string => text.replace(WIDE_AT, "@");

function withPlainSigns(text: string): string {
  return withPlainAt(text.replace(INVISIBLE, ""))
    .replace(OTHER_WIDTH, (sign) => sign.normalize("NFKC"))
    .replaceAll("。", ".")
    .replaceAll("、", ",");
}

/** Decodes a URL's escapes. A % that starts none stays, because an email may contain one. */
export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Slack's link counts by its target. Jira's label is kept, so that one that shows another email is noticed. */
function withPlainMailto(text: string): string {
  const fromSlack = text.replace(/<(mailto:[^|>]*)\|[^>]*>/gi, "<$1>");
  const fromJira = fromSlack.replace(/\[([^[\]]*)\|(mailto:[^[\]|]*)[^[\]]*\]/gi, "$1 <$2>");
  return fromJira.replace(/mailto:(?:\/\/)?([^\s?<>()[\]]*)(\?[^\s<>()[\]]*)?/gi, (_, to: string) => unescaped(to));
}

/** The lower-case ASCII form that GoTrue stores, or null when it is no domain. */
export function asciiDomain(typed: string): string | null {
  let domain = typed.toLowerCase();
  if (NOT_ASCII.test(domain) && !/[\s/:?#%\\@]/.test(domain)) {
    try {
      domain = new URL(`http://${domain}`).hostname;
    } catch {
      return null;
    }
  }
  return domain.split(".").every((label) => DOMAIN_LABEL.test(label)) ? domain : null;
}

/** Whether GoTrue takes this text as it stands. It trims and converts nothing. */
export function isPlainEmail(text: string): boolean {
  // Check before lower-casing, which would turn the Kelvin sign into a k.
  if (text.length > MAX_EMAIL || NOT_ASCII.test(text)) return false;
  const [local = "", domain = "", ...more] = text.toLowerCase().split("@");
  return more.length === 0 && LOCAL_PART.test(local) && asciiDomain(domain) !== null;
}

function checked(email: string): Reading {
  const [local = "", typedDomain = "", ...more] = email.replaceAll("’", "'").split("@");
  if (more.length > 0) return { fault: "twoAts" };
  if (/\s/.test(email)) return { fault: "space" };
  if (NOT_ASCII.test(local)) return { fault: "accent" };
  if (!LOCAL_PART.test(local)) return { fault: "local" };
  const domain = asciiDomain(typedDomain);
  if (!domain) return { fault: "domain" };
  const whole = `${local}@${domain}`;
  return whole.length > MAX_EMAIL ? { fault: "long" } : { email: whole };
}

/** Text that GoTrue takes as it stands is never changed, however odd it is: an account may have that very email. */
function readEmail(typed: string): Reading {
  if (typed.length > MAX_TYPED) return { fault: "pasted" };
  const text = withPlainMailto(withPlainSigns(typed)).toLowerCase().trim().replace(BULLET_OR_LABEL, "");
  if (!text) return { fault: "empty" };
  if (CUT_OFF.test(text)) return { fault: "cut" };

  const words = text.split(/[\s<>()[\],;:"]+/).filter((word) => word.includes("@"));
  const found = new Set(words.map(bare));
  if (found.size === 0) return { fault: "noAt" };
  if (found.size > 1) return { fault: "several" };

  // Outside brackets nothing is dropped: "ada lovelace@…" must not become someone else's email.
  const bracketed = /[<[(]([^<>[\]()]*@[^<>[\]()]*)[>\])]/.exec(text)?.[1];
  const repeated = words.length > 1 && words.length === text.split(/[\s,;]+/).filter(Boolean).length;
  const email = bare(bracketed ?? (repeated ? (words[0] ?? "") : text.replace(/\s\([^()]*\)$/, "")));
  return checked(email);
}

/** Reads one email as people paste it from a ticket, a chat or a mail client. */
export function parseEmail(typed: string): Result<string> {
  const reading = readEmail(typed);
  if ("email" in reading) return ok(reading.email);
  const isPhone = reading.fault === "noAt" && readPhone(typed.trim());
  const limits = { typed: String(MAX_TYPED), longest: String(MAX_EMAIL) };
  return refuse("bad_address", isPhone ? IS_PHONE : filled(FAULTS[reading.fault], limits));
}

/** Reads as `parseEmail` does, for a caller that needs no message. */
export function emailIn(typed: string): string | null {
  const reading = readEmail(typed);
  return "email" in reading ? reading.email : null;
}

/** Returns the same value for every spelling of an email that reaches the same inbox. */
export function mailbox(email: string): string {
  const [local = "", domain = ""] = email.split("@");
  const untagged = local.replace(/(?<=.)\+.*/, "");
  return /^(gmail|googlemail)\.com$/.test(domain)
    ? `${untagged.replaceAll(".", "")}@gmail.com`
    : `${untagged}@${domain}`;
}
