import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";

// No message repeats a value: a key is often pasted into the wrong variable.

export function flag(env: Environment, name: string, fallback: boolean): boolean {
  const value = env[name]?.toLowerCase();
  if (value === undefined) return fallback;
  if (["true", "1", "yes", "on"].includes(value)) return true;
  if (["false", "0", "no", "off"].includes(value)) return false;
  throw new OperatorError(`${name} must be true or false.`);
}

export function wholeNumber(env: Environment, name: string, fallback: number, least: number, most = 1e9): number {
  const value = env[name];
  if (value === undefined) return fallback;
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  throw new OperatorError(`${name} must be a whole number from ${least} to ${most}.`);
}

export function url(env: Environment, name: string, schemes: string[], example: string): URL | undefined {
  const value = env[name];
  if (value === undefined) return undefined;
  if (URL.canParse(value) && schemes.includes(new URL(value).protocol.slice(0, -1))) return new URL(value);
  throw new OperatorError(`${name} must be a URL such as ${example}.`);
}

/** For settings that only work together: either all of them must be set, or none. */
export function allOrNone(env: Environment, names: string[]): void {
  const given = names.find((name) => env[name]);
  const missing = names.find((name) => !env[name]);
  if (given && missing) throw new OperatorError(`${missing} is missing: ${given} needs it. Set both, or neither.`);
}
