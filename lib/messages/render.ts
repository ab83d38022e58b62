import { spanInWords } from "@/lib/text/time";
import type { Template } from "./templates";

export const PLACEHOLDERS = ["link", "code", "email", "new_email", "name", "project", "validity"] as const;
export const PLACEHOLDER = /\{\{\s*([^{}]*?)\s*\}\}/g;

/** A message but for its secret and its lifetime, which staff may yet shorten. */
export interface Wording {
  template: Template;
  values: { email: string; new_email: string; name: string; project: string };
}

export interface Message extends Template {
  /** The short form, for a chat. */
  chat: string;
}

const oneLine = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ").replace(/\p{Surrogate}/gu, "\ufffd");

/** One pass, so that a customer named "{{link}}" stays that text; and no value can start a line or a header. */
export function renderMessage(
  { template, values }: Wording,
  secret: { link: string; code: string },
  lifeMs: number | null,
): Message {
  const validity = lifeMs === null ? "It works once." : `It works once, within ${spanInWords(lifeMs)}.`;
  const all = new Map(Object.entries({ ...values, ...secret, validity }));
  const fill = (text: string): string =>
    text.replace(PLACEHOLDER, (whole, name: string) => oneLine(all.get(name) ?? whole));
  const subject = oneLine(fill(template.subject));
  return { subject, body: fill(template.body), chat: `${subject}:\n${secret.link}\n${validity}` };
}
