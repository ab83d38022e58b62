import { spanInWords } from "@/lib/text/time";
import type { Template } from "./templates";

export const PLACEHOLDERS = ["link", "code", "email", "new_email", "name", "project", "validity"] as const;
export type MessageValues = Record<(typeof PLACEHOLDERS)[number], string>;

export const PLACEHOLDER = /\{\{\s*([^{}]*?)\s*\}\}/g;

export function validityInWords(lifeMs: number | null): string {
  return lifeMs === null ? "It works once." : `It works once, within ${spanInWords(lifeMs)}.`;
}

const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ").toWellFormed();

/** One pass, so that a customer named "{{link}}" stays that text; and no value can start a line or a header. */
export function renderMessage({ subject, body }: Template, values: MessageValues): Template {
  const fill = (text: string): string =>
    text.replace(PLACEHOLDER, (whole, name: string) =>
      Object.hasOwn(values, name) ? oneLine(values[name as keyof MessageValues]) : whole,
    );
  return { subject: oneLine(fill(subject)), body: fill(body) };
}
