import { type Limit, takeHit } from "@/lib/adapters/store/limits";
import type { Db } from "@/lib/adapters/store/schema/tables";
import type { Problem } from "@/lib/domain/result/result";
import { MINUTE, waitInWords } from "@/lib/domain/text/time";
import type { Adapters } from "@/lib/use-cases/context";
import { lastShutOut } from "@/lib/use-cases/audit-log/staff-events";
import { newToken } from "@/lib/use-cases/audit-log/tokens";

export interface Attempt {
  email: string;
  ip: string | null;
  /** The mark that this browser got at an earlier sign-in. */
  browser?: string;
}

const windowMs = 15 * MINUTE;

/** A signed mark for one staff member's browser. It grants no access, only a separate limit on wrong guesses. */
export function browserMark(adapters: Adapters, email: string): string {
  const nonce = `${newToken()}~${Date.now()}`;
  return `${nonce}.${adapters.dataKey.sign("browser", `${nonce} ${email}`)}`;
}

/** People type passwords into the email field, so a bucket's name must not reveal what was typed. */
const nameOf = (adapters: Adapters, email: string): string => adapters.dataKey.sign("browser", email);

/** One IPv6 customer holds a whole /64 network, so that counts as one caller. */
export function networkOf(ip: string | null): string {
  if (!ip?.includes(":")) return ip ?? "";
  const [start = [], end = []] = ip.split("::").map((part) => part.split(":").filter(Boolean));
  return [...start, ...Array<string>(Math.max(0, 8 - start.length - end.length)).fill("0"), ...end]
    .slice(0, 4)
    .join(":");
}

/**
 * A mark ends when its owner is disabled or reset. Otherwise each old mark would give five more guesses at the new
 * password.
 */
async function markHolds(
  adapters: Adapters,
  db: Db,
  email: string,
  nonce: string,
  signature: string,
): Promise<boolean> {
  if (!adapters.dataKey.signed("browser", `${nonce} ${email}`, signature)) return false;
  const shutOut = await lastShutOut(db, email);
  return !shutOut || shutOut.at < Number(nonce.split("~")[1] ?? 0);
}

/** Strangers' guesses never use up a known browser's allowance, so they cannot lock its owner out. */
async function limitsOf(adapters: Adapters, db: Db, { email, ip, browser = "" }: Attempt): Promise<Limit[]> {
  const [nonce = "", signature = ""] = browser.split(".");
  const name = nameOf(adapters, email);
  const network = networkOf(ip);
  if (await markHolds(adapters, db, email, nonce, signature))
    return [{ bucket: `guess ${name} ${nonce}`, most: 5, windowMs }];
  return [
    { bucket: `guess ${name} ${network}`, most: 5, windowMs },
    { bucket: `guess ${name}`, most: 20, windowMs },
    { bucket: `guesses from ${network}`, most: 100, windowMs },
  ];
}

/** Only someone who knows the password can guess a code, so one limit applies, whatever their IP address. */
const codeLimit = (adapters: Adapters, email: string): Limit => ({
  bucket: `guess ${nameOf(adapters, email)} code`,
  most: 5,
  windowMs,
});

/** Counted before the check, so that guesses sent at once gain nothing. */
export async function countGuess(
  adapters: Adapters,
  attempt: Attempt,
  of: "password" | "code",
): Promise<Problem | null> {
  const full = await adapters.auditLog.write(async (trx, append) => {
    const reached = await takeHit(
      trx,
      of === "code" ? [codeLimit(adapters, attempt.email)] : await limitsOf(adapters, trx, attempt),
      Date.now(),
    );
    // Logged only once in each window, or a stranger could fill the disk.
    if (
      reached &&
      !(await takeHit(trx, [{ bucket: `noted ${reached.limit.bucket}`, most: 1, windowMs }], Date.now()))
    ) {
      const staff = await trx.selectFrom("staff").select("email").where("email", "=", attempt.email).executeTakeFirst();
      append({
        by: { email: staff?.email ?? null, ip: attempt.ip },
        action: "staff.sign_in",
        outcome: "refused",
        detail: { cause: "throttled" },
      });
    }
    return reached;
  });
  return full && { code: "throttled", message: `Too many failed attempts. Try again in ${waitInWords(full.waitMs)}.` };
}

/** Removes an attempt from the count once it has turned out to be right. */
export async function forgiveGuess(adapters: Adapters, trx: Db, attempt: Attempt): Promise<void> {
  for (const { bucket } of await limitsOf(adapters, trx, attempt)) {
    const latest = trx
      .selectFrom("hits")
      .select(({ fn }) => fn.max("at").as("at"))
      .where("bucket", "=", bucket);
    await trx.deleteFrom("hits").where("bucket", "=", bucket).where("at", "=", latest).execute();
  }
}

export async function forgiveCodes(adapters: Adapters, trx: Db, email: string): Promise<void> {
  await trx.deleteFrom("hits").where("bucket", "=", codeLimit(adapters, email).bucket).execute();
}

/** Clears the count after a reset, when there is no password left to guess. */
export async function forgiveAll(adapters: Adapters, trx: Db, email: string): Promise<void> {
  const start = `guess ${nameOf(adapters, email)}`;
  await trx
    .deleteFrom("hits")
    .where(({ fn, eb }) => eb(fn("substr", ["bucket", eb.lit(1), eb.lit(start.length)]), "=", start))
    .execute();
}
