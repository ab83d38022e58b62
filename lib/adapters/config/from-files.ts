import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { decodeText } from "@/lib/domain/text/decode";
import { errorCode, OperatorError } from "./operator-error";

/** These are listed by name, because platforms and other programs have their own variables that end in _FILE. */
const FROM_FILE =
  /^((?:\w+_)?SUPABASE_(?:URL|AUTH_URL|READER_URL|SERVICE_ROLE_KEY|SECRET_KEY)|LINKDESK_(?:DATABASE_URL|DATA_KEY|WEBHOOK_URL)|AUTH_(?:SECRET|OIDC_ID|OIDC_SECRET)|SMTP_URL|MAIL_API_KEY|HTTPS?_PROXY)_FILE$/;

const MAX_BYTES = 16_384;

/** For NAME_FILE, returns NAME if that variable may be read from a file. */
export const filledBy = (name: string): string | undefined => FROM_FILE.exec(name)?.[1];

/** No message repeats the path, which may be the secret itself. */
function readValue(name: string, path: string): string {
  let text: string;
  try {
    text = statSync(path).size > MAX_BYTES ? "" : decodeText(readFileSync(path)).text.trim();
  } catch (error) {
    throw new OperatorError(
      `The file in ${name} cannot be read (${errorCode(error)}). Check the path, and that this user has permission to read the file.`,
    );
  }
  if (text && !/[\r\n]/.test(text)) return text;
  throw new OperatorError(`The file in ${name} must contain only the value, on one line.`);
}

/** Replaces each NAME_FILE with NAME, whose value is read from that file. */
export function withFiles<Values extends Record<string, string | undefined>>(env: Values, folder: string): Values {
  const entries = Object.entries(env).map(([name, value = ""]) => {
    const filled = filledBy(name);
    if (!filled) return [name, value];
    if (env[filled]) throw new OperatorError(`Both ${filled} and ${name} are set. Remove one.`);
    return [filled, readValue(name, resolve(folder, value))];
  });
  return Object.fromEntries(entries) as Values;
}
