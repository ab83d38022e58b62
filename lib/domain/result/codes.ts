import { API_CODES } from "./api-codes";
import { APPROVAL_CODES } from "./approval-codes";
import { GENERAL_CODES } from "./general-codes";
import { LINK_CODES } from "./link-codes";
import { PLAYGROUND_CODES } from "./playground-codes";
import { PROJECT_CODES } from "./project-codes";
import { SERVICE_CODES } from "./service-codes";
import { STAFF_CODES } from "./staff-codes";
import { STOP_CODES } from "./stop-codes";
import type { CodeDeclaration } from "./code-declaration";
import type { BrowserCode, CommandCode, ListCode, NoteCode } from "./unlogged-codes";

/** Client components should import only the types from this file, to keep the table out of the browser's JavaScript. */
export const CODES = {
  ...API_CODES,
  ...APPROVAL_CODES,
  ...GENERAL_CODES,
  ...LINK_CODES,
  ...PLAYGROUND_CODES,
  ...PROJECT_CODES,
  ...SERVICE_CODES,
  ...STAFF_CODES,
  ...STOP_CODES,
};

export type ProblemCode = keyof typeof CODES | NoteCode | ListCode | BrowserCode | CommandCode;

export type StopCode = keyof typeof STOP_CODES;

/** A code whose message is in the table. The message of any other code depends on the caller, who passes it in. */
export type WordedCode = {
  [Code in keyof typeof CODES]: (typeof CODES)[Code] extends { message: unknown } ? Code : never;
}[keyof typeof CODES];

const DECLARATIONS = new Map<string, CodeDeclaration>(Object.entries(CODES));

/** Takes any string, because a code that is read from the audit log may come from another version of Linkdesk. */
export function declarationOf(code: string): CodeDeclaration | undefined {
  return DECLARATIONS.get(code);
}
