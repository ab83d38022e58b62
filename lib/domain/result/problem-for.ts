import { CODES, type WordedCode } from "./codes";
import type { Problem } from "./result";

/** Builds a problem with the message that is declared for its code. */
export function problemFor<Code extends WordedCode>(
  code: Code,
  ...facts: Parameters<(typeof CODES)[Code]["message"]>
): Problem {
  const message = CODES[code].message as (...facts: unknown[]) => string;
  return { code, message: message(...facts) };
}
