import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { hashPassword } from "./password";

const LEAST = 12;
const MOST = 256;

async function isCommon(password: string): Promise<boolean> {
  const { dictionary } = await import("@zxcvbn-ts/language-common");
  return dictionary["passwords-common"].includes(password) || new Set(password).size < 3;
}

/** Checks a password that a staff member chose, and returns its hash. */
export async function acceptPassword(password: string, email: string): Promise<Result<string>> {
  const weak = (message: string): Result<never> => refuse("weak_password", message, { field: "password" });
  if ([...password].length < LEAST)
    return weak(`A password needs at least ${LEAST} characters. Several unrelated words make a good password.`);
  if (password.length > MOST) return weak(`A password can have at most ${MOST} characters. Shorten it.`);
  const lower = password.toLowerCase();
  if (lower === email || (await isCommon(lower))) return weak("That password is too easy to guess. Choose another.");
  return ok(await hashPassword(password));
}
