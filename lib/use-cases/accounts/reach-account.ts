import type { Account } from "@/lib/domain/account/account";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { stop } from "@/lib/domain/rules/stops";
import type { Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { protectionAgainstActor } from "./protection";

export const NO_SUCH_ID: Problem = {
  code: "no_account",
  message: "No account in this project has that id. Check the id and the project.",
};

/** Reads an account by id, for an actor who may touch it. */
export async function reachAccount(
  context: Context,
  { gotrue, policy }: Project,
  id: string,
): Promise<Result<Account>> {
  const read = await gotrue.accountById(id);
  if (!read.ok) return read;
  if (!read.value) return fail(NO_SUCH_ID);
  return (await protectionAgainstActor(context, policy)).account(read.value)
    ? fail(stop("protected", read.value.email))
    : ok(read.value);
}
