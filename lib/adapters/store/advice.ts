import type { Config } from "@/lib/adapters/config/config";
import { dataFile } from "@/lib/adapters/config/data-folder";
import { PERCENT_ENCODE } from "@/lib/adapters/config/database-url";
import { errorCode, errorText, OperatorError } from "@/lib/adapters/config/operator-error";
import { withoutSecrets } from "@/lib/domain/text/secrets";
import { SILENT } from "./postgres-pool";
import { SIGN_IN_REFUSED } from "./sign-in-gate";
import { supavisorAdvice } from "./supavisor";

const URL_NAME = "LINKDESK_DATABASE_URL";
const IPV4 = "On Supabase, use the pooler's connection string, which has IPv4.";

// Patterns are matched against "CODE message", and the first match wins. No advice repeats a part of the URL, which may
// be a password.
const POSTGRES: [RegExp, string][] = [
  [/URI malformed/, `${URL_NAME} contains a % that is not valid percent-encoding. ${PERCENT_ENCODE}`],
  [
    /^E(NOENT|ACCES|ISDIR|NOTDIR|NAMETOOLONG) .*, (open|read)\b/,
    `The file that sslrootcert, sslcert or sslkey names in ${URL_NAME} cannot be read. Use the full path, and check that this user has permission to read the file.`,
  ],
  [
    /^(SELF_SIGNED_CERT_IN_CHAIN|DEPTH_ZERO_SELF_SIGNED_CERT|UNABLE_TO_(VERIFY|GET_ISSUER)|CERT_SIGNATURE)|specifying a CA/,
    `Postgres's certificate comes from an authority that Linkdesk does not trust. Save that authority's certificate as PEM (Supabase has it under Database Settings), and end ${URL_NAME} with ?sslmode=verify-full&sslrootcert=/path/to/ca.crt.`,
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    `Postgres's certificate is for another host name. In ${URL_NAME}, use the name that is on the certificate.`,
  ],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    "Postgres's certificate, or the one in sslrootcert, is out of date. Renew it, or correct this machine's clock.",
  ],
  [
    /does not support SSL/,
    `Postgres offers no TLS. Turn on ssl in Postgres. If you trust the network, you can instead set sslmode=disable in ${URL_NAME}.`,
  ],
  [
    /no encryption|SSL off|(SSL|TLS)( connection is)? required/i,
    `Postgres does not let this user in without TLS. Add ?sslmode=verify-full to ${URL_NAME}, or allow this machine in pg_hba.conf.`,
  ],
  [/pg_hba\.conf/, "Postgres does not let this user in from this machine. Allow this machine in pg_hba.conf."],
  [
    /^28P01|authentication failed|password must be a/,
    `Postgres refuses the user name or password in ${URL_NAME}. Correct them. ${PERCENT_ENCODE}`,
  ],
  [
    /^28000|tenant or user not found|no such user/i,
    `Postgres has no such user, or the user may not log in. Correct the user name in ${URL_NAME}. For Supabase's pooler, use USER.PROJECT_REF.`,
  ],
  [/^3D000|no such database/, `The database that ${URL_NAME} names does not exist. Create it, or correct the name.`],
  [
    /^42501/,
    `The user in ${URL_NAME} does not have enough privileges. Grant it CONNECT and CREATE on the database, or make it the owner of the schema linkdesk and its tables.`,
  ],
  [/^25006/, `The database is read-only. Point ${URL_NAME} at the primary, and check that its disk is not full.`],
  [/^22P05/, "The database has an encoding that cannot store the audit log. Create a database with the encoding UTF8."],
  [/^53100/, "Postgres's disk is full. Free some space there."],
  [/^53300/, `Postgres has no connections left. Raise max_connections, or point ${URL_NAME} at a pooler.`],
  [
    /^E(NETUNREACH|HOSTUNREACH|ADDRNOTAVAIL|AFNOSUPPORT) connect \w+ [\da-f]*:[\da-f]*:/,
    `The host in ${URL_NAME} has only an IPv6 address, which this machine cannot reach. Use a host with IPv4. ${IPV4}`,
  ],
  [
    /^(ENOTFOUND|EAI_AGAIN|ENODATA)/,
    `The host in ${URL_NAME} is unknown, or has only an IPv6 address and this machine has none. Correct its name. ${IPV4}`,
  ],
  [
    /^ECONNREFUSED/,
    `The connection was refused. Check the host and port in ${URL_NAME}, and that Postgres is running.`,
  ],
  [
    new RegExp(`^(${SILENT}|ETIMEDOUT|E(NET|HOST)UNREACH)|connection timeout|timeout exceeded`),
    `Postgres does not answer. Check the host and port in ${URL_NAME}, and that no firewall blocks this machine.`,
  ],
];

/** The cause of a Postgres failure, and the thing to change. */
export function postgresAdvice(error: unknown): string {
  if (errorCode(error) === SIGN_IN_REFUSED) return errorText(error);
  const ofPooler = supavisorAdvice(errorText(error));
  if (ofPooler) return `${URL_NAME} cannot be used. ${ofPooler}`;
  const seen = `${errorCode(error)} ${errorText(error)}`;
  return (
    POSTGRES.find(([pattern]) => pattern.test(seen))?.[1] ??
    `Postgres failed (${withoutSecrets(errorText(error))}). Check ${URL_NAME}, and that Postgres is running.`
  );
}

export function storeAdvice(config: Pick<Config, "databaseUrl" | "dataDir" | "demo">, error: unknown): string {
  if (config.databaseUrl) return postgresAdvice(error);
  if (errorCode(error) === "SQLITE_BUSY")
    return `Another program, such as linkdesk store copy, has locked ${dataFile(config, "linkdesk.sqlite")}. Try again when that program has finished.`;
  return `SQLite failed (${errorText(error)}). Check that this user can write to ${dataFile(config, "linkdesk.sqlite")}, and that the disk has free space. If the file is damaged, restore a backup.`;
}

/** Whether the error comes from a database driver, and not from a bug. */
function isStoreFailure(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    "severity" in error ||
    new RegExp(`^(SQLITE_|${SILENT}|${SIGN_IN_REFUSED}|ECONNRE)`).test(errorCode(error)) ||
    /^Connection terminated|timeout exceeded when trying to connect/.test(error.message)
  );
}

/** For a command's `catch`: a failure of the store becomes a sentence, and a bug keeps its stack. */
export function blamingStore(config: Config): (error: unknown) => never {
  return (error) => {
    throw isStoreFailure(error) ? new OperatorError(`The store failed. ${storeAdvice(config, error)}`) : error;
  };
}
