import type { Environment } from "./environment";
import { OperatorError } from "./operator-error";
import { url } from "./values";

export const PERCENT_ENCODE = "In a password, write % as %25, / as %2F, # as %23, ? as %3F and @ as %40.";

const MAY_HOLD_AT = /^(user|password|host|options|application_name|ssl\w+)$/;

/**
 * A /, # or ? in a password ends the URL's host early, so the start of the password would be used as the host or port.
 */
function cutShort(value: string): boolean {
  if (!URL.canParse(value)) return true;
  const { pathname, hash, searchParams } = new URL(value);
  return [pathname, hash, ...[...searchParams].filter(([name]) => !MAY_HOLD_AT.test(name)).flat()].join().includes("@");
}

export function readDatabaseUrl(env: Environment, name = "LINKDESK_DATABASE_URL"): string | undefined {
  const example = `postgres://user:password@db.example.com/${name.endsWith("READER_URL") ? "postgres" : "linkdesk"}`;
  const value = env[name];
  if (value && /^postgres(ql)?:\/\//i.test(value) && cutShort(value)) {
    // In a .env file, everything from an unquoted # on is a comment, so the @ may be gone.
    throw new OperatorError(`${name} must be a URL such as ${example}. ${PERCENT_ENCODE}`);
  }
  if (url(env, name, ["postgres", "postgresql"], example)?.password === "%5BYOUR-PASSWORD%5D")
    throw new OperatorError(`${name} still contains [YOUR-PASSWORD]. Replace that with the database password.`);
  return value;
}
