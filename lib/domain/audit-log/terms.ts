import { emailIn } from "@/lib/domain/text/email";
import { detailOf } from "./detail";
import type { EventRow } from "./event";

// The version of the rules in this file. Raise it when you change them, so that every store builds its index again.
export const TERMS_VERSION = 1;

// Digits are split from letters, so that 4821 finds INC4821. In scripts without spaces, each character is a word.
const UNSPACED = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}";
const WORD = new RegExp(`\\p{N}+|[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{M}])+`, "gu");
const LONGEST = 64;

export function wordsIn(text: string): string[] {
  const folded = text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
  return [...new Set(folded.match(WORD)?.map((word) => [...word].slice(0, LONGEST).join("")))];
}

const emailAs = (word: string): string | null => (word.includes("@") ? emailIn(word.replace(/[:!?]+$/, "")) : null);

function emailTerms(email: string): string[] {
  const at = email.indexOf("@");
  return at < 0 ? [] : [email, email.slice(0, at + 1), email.slice(at)];
}

/** The search terms of an event: the words of its reason, and each email in it, both whole and split at the @. */
export function termsOf(event: Pick<EventRow, "reason" | "account_email" | "detail">): string[] {
  const { newEmail, member } = detailOf(event);
  const reason = event.reason ?? "";
  const mentioned = reason.split(/\s+/).map(emailAs);
  const emails = [event.account_email, newEmail, member, ...mentioned].filter((each) => typeof each === "string");
  return [...new Set([...wordsIn(reason), ...emails.flatMap(emailTerms)])];
}

/** The alternative lists of terms for a search. An event matches if it has every term of one list. */
export function waysToMatch(search: string): string[][] {
  const email = emailIn(search);
  if (email) return [[email]];
  const part = search.trim().toLowerCase();
  if (/^(@[^@\s]+|[^@\s]+@)$/.test(part)) return [[part]];
  const asPart = /^[^@\s]+$/.test(part) ? [[`${part}@`], [`@${part}`]] : [];
  const words = search.split(/\s+/).flatMap((word) => emailAs(word) ?? wordsIn(word));
  return [[...new Set(words)], ...asPart].filter((terms) => terms.length > 0);
}
