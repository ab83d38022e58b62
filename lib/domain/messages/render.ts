import type { Language } from "@/lib/domain/languages/language";
import { filled, type MessageWords } from "@/lib/domain/languages/words";
import { spanOf } from "@/lib/domain/text/time";

export const PLACEHOLDERS = ["link", "code", "email", "new_email", "name", "project", "validity", "advice"] as const;
export const PLACEHOLDER = /\{\{\s*([^{}]*?)\s*\}\}/g;
const ADVICE_PARAGRAPH = /^\{\{\s*advice\s*\}\}\n\n/gm;

export interface Template {
  subject: string;
  body: string;
}

/** A message in one language, with no value filled in. It carries its sentences, so the browser needs no language file. */
export interface Phrasing {
  template: Template;
  validity: Pick<MessageWords, "once" | "within" | "underMinute"> & { language: Language };
  advice: { all: string; essential: string };
}

export type Values = Record<"email" | "new_email" | "name" | "project", string>;

/** A message that lacks only its secret and its lifetime, which staff may still shorten. */
export interface Wording extends Phrasing {
  values: Values;
}

export interface Message extends Template {
  /** The short form, for a chat. */
  chat: string;
}

const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ").replace(/\p{Surrogate}/gu, "\ufffd");

function validityIn({ language, once, within, underMinute }: Phrasing["validity"], lifeMs: number | null): string {
  if (lifeMs === null) return once;
  const [count, unit] = spanOf(lifeMs);
  const span = new Intl.NumberFormat(language, { style: "unit", unit, unitDisplay: "long" }).format(count);
  return filled(within, { span: count < 1 ? underMinute : span });
}

/**
 * Fills in all values in one pass, so that a customer named "{{link}}" is not replaced again. No value can start a line
 * or a header.
 */
export function renderMessage(
  { template, values, advice, validity: words }: Wording,
  secret: { link: string; code: string },
  lifeMs: number | null,
): Message {
  const validity = validityIn(words, lifeMs);
  const all = new Map(Object.entries({ ...values, ...secret, validity, advice: advice.all }));
  const fill = (text: string): string =>
    text.replace(PLACEHOLDER, (whole, name: string) => oneLine(all.get(name) ?? whole));
  const subject = oneLine(fill(template.subject));
  const { essential } = advice;
  const hasPlace = [...template.body.matchAll(PLACEHOLDER)].some(([, name]) => name === "advice");
  const body = fill(advice.all ? template.body : template.body.replace(ADVICE_PARAGRAPH, ""));
  return {
    subject,
    body: hasPlace || !essential ? body : `${body}\n\n${essential}`,
    chat: `${subject}:\n${secret.link}\n${validity} ${advice.all}`.trimEnd(),
  };
}
