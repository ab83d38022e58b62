import { errorCode, errorText } from "@/lib/adapters/config/operator-error";
import { SignInRefused } from "@/lib/adapters/store/sign-in-gate";
import { supavisorAdvice } from "@/lib/adapters/store/supavisor";
import { waitInWords } from "@/lib/domain/text/time";
import { TOO_SLOW } from "./reader";

export const RUN_THE_SCRIPT = "Run linkdesk reader sql, and paste its output into the project's SQL editor.";

const ADVICE: [RegExp, string][] = [
  [
    /no encryption|SSL off|(SSL|TLS)( connection is)? required/i,
    "The database does not let this user in without TLS. Add sslmode=verify-full to the URL, and set sslrootcert to the path of Supabase's CA certificate.",
  ],
  [
    /^(3F000|42883|42P01|42703|ZodError)/,
    `Linkdesk's SQL functions are missing, or do not match this database. ${RUN_THE_SCRIPT}`,
  ],
  [
    /^42501/,
    `The role in the URL is not allowed to call Linkdesk's SQL functions. Use the role linkdesk_reader. ${RUN_THE_SCRIPT}`,
  ],
  [
    /^(28P01|28000|08P01)|SASL|tenant|authentication failed/i,
    "The database rejects the user name or password. Set a password with alter role linkdesk_reader password '…'. If you use Supabase's pooler, the user name is linkdesk_reader.PROJECT_REF.",
  ],
  [/^3D000/, "The server has no database of that name. On Supabase, the database is named postgres."],
  [/^53300/, "The database or the role has no connections left. Use the transaction pooler."],
  [
    /CERT|SELF_SIGNED|UNABLE_TO_VERIFY|ALTNAME/,
    "The database's certificate is not trusted. In the URL, set sslrootcert to the path of Supabase's CA certificate.",
  ],
  [/support SSL/, "The URL asks for TLS, but the server does not support it. Check the port and sslmode."],
  [
    /^(ENOTFOUND|EAI_AGAIN|ENETUNREACH)/,
    "The database host cannot be found or reached. Supabase's direct connection may support only IPv6. If you need IPv4, use the pooler.",
  ],
  [
    new RegExp(`^(${TOO_SLOW}|57014|POSTGRES_SILENT|ETIMEDOUT)|timeout`),
    "The database is too slow to respond. Check its load, and any firewall.",
  ],
];

/** The database answered that it has no such schema or function. */
export function scriptIsGone(error: unknown): boolean {
  return ["3F000", "42883"].includes(errorCode(error));
}

function pauseInWords({ checkAt }: SignInRefused): string {
  return `Repeated failed sign-ins can get this machine's IP address blocked, so Linkdesk is waiting. A check can try this URL again in ${waitInWords(checkAt - Date.now())}.`;
}

/** Never shows the error's own text, which may quote the URL. */
export function readerAdvice(error: unknown): string {
  if (error instanceof SignInRefused) return `${error.message} ${pauseInWords(error)}`;
  const ofPooler = supavisorAdvice(errorText(error));
  if (ofPooler) return ofPooler;
  const code = errorCode(error) || (error instanceof Error ? error.name.replace("$", "") : "");
  const known = ADVICE.find(([pattern]) => pattern.test(`${code} ${errorText(error)}`));
  return (
    known?.[1] ?? `The database does not respond (${code}). Check its host and port, and that the database is running.`
  );
}
