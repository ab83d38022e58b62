import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { readPhone } from "./phone";

const MAX_TYPED = 1000;
const MAX_EMAIL = 255;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const LOCAL_PART = /^[a-z0-9.!#$%&'*+/=?^_`{|}~-]+$/;
const DOMAIN_LABEL = /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/;
const NOT_ASCII = /[^ -~]/;

const bad = (message: string): Result<never> => refuse("bad_address", message);

/** Takes off the quotes around an email and the punctuation of the sentence it stood in. */
function bare(text: string): string {
  return text
    .trim()
    .replace(/[\s.,;]+$/, "")
    .replace(/^["'“‘](.*)["'”’]$/, "$1");
}

function withPlainMailto(text: string): string {
  // Slack writes <mailto:email|label>.
  return text.replace(/(<mailto:[^|>]*)\|[^>]*/g, "$1").replace(/mailto:([^\s?<>()[\]]*)(\?[^\s<>()[\]]*)?/g, "$1");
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

/** Reads one email as people paste it from a ticket, a chat or a mail client. */
export function parseEmail(typed: string): Result<string> {
  if (typed.length > MAX_TYPED) return bad(`That is over ${MAX_TYPED} characters. Paste only the address.`);
  const text = withPlainMailto(typed.replace(INVISIBLE, "").toLowerCase()).trim();
  if (!text) return bad("Enter an email address.");

  const words = text.split(/[\s<>()[\],;:"]+/).filter((word) => word.includes("@"));
  const found = new Set(words.map(bare));
  if (readPhone(text)) return bad("That is a phone number. A link needs the account's email address, so enter that.");
  if (found.size === 0) return bad("That is not an email address: it has no @. Enter the whole address.");
  if (found.size > 1) return bad("There is more than one address here. Keep only the one that you mean.");

  // Outside brackets nothing is dropped: "ada lovelace@…" must not become someone else's email.
  const bracketed = /[<[(]([^<>[\]()]*@[^<>[\]()]*)[>\])]/.exec(text)?.[1];
  const repeated = words.length > 1 && words.length === text.split(/[\s,;]+/).filter(Boolean).length;
  const email = bare(bracketed ?? (repeated ? (words[0] ?? "") : text.replace(/\s\([^()]*\)$/, "")));

  const [local = "", typedDomain = "", ...more] = email.replaceAll("’", "'").split("@");
  if (more.length > 0) return bad("That address has more than one @. Check it for a typing mistake.");
  if (/\s/.test(email)) return bad("That address has a space in it. Remove the space, or the words around it.");
  if (NOT_ASCII.test(local)) return bad("Supabase Auth takes no accented letters before the @. Check the spelling.");
  if (!LOCAL_PART.test(local))
    return bad("The part before the @ is empty or has a character that addresses cannot hold. Check it.");
  const domain = asciiDomain(typedDomain);
  if (!domain) return bad("The part after the @ is not a domain such as example.com. Check it.");
  const whole = `${local}@${domain}`;
  return whole.length > MAX_EMAIL ? bad(`An address can have at most ${MAX_EMAIL} characters. Check it.`) : ok(whole);
}

export function emailIn(typed: string): string | null {
  const parsed = parseEmail(typed);
  return parsed.ok ? parsed.value : null;
}

/** Returns the same value for every spelling of an email that reaches the same inbox. */
export function mailbox(email: string): string {
  const [local = "", domain = ""] = email.split("@");
  const untagged = local.replace(/(?<=.)\+.*/, "");
  return /^(gmail|googlemail)\.com$/.test(domain)
    ? `${untagged.replaceAll(".", "")}@gmail.com`
    : `${untagged}@${domain}`;
}
