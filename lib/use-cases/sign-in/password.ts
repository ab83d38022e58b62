import "server-only";
import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/**
 * One of OWASP's scrypt settings: 32 MiB, which a small server can spare. Each hash stores the cost that it was made
 * with.
 */
const COST = { N: 2 ** 15, r: 8, p: 3 };

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password, salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  return ["scrypt", COST.N, COST.r, COST.p, salt, (await derive(password, salt, COST)).toString("base64url")].join("$");
}

/** Takes just as long when there is no hash, so that the timing does not reveal who is on the staff. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, N, r, p, salt = "", expected = ""] = hash?.split("$") ?? [];
  const derived = await derive(password, salt, hash ? { N: Number(N), r: Number(r), p: Number(p) } : COST);
  return Boolean(hash) && timingSafeEqual(derived, Buffer.from(expected, "base64url"));
}
