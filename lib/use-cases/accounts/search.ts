import * as z from "zod/mini";
import type { Found } from "@/lib/adapters/directory/directory";
import type { Account } from "@/lib/domain/account/account";
import { type Match, toMatch } from "@/lib/domain/account/match";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import { emailIn } from "@/lib/domain/text/email";
import { projectField, UUID } from "@/lib/domain/text/fields";
import { NO_PHONE_SEARCH } from "@/lib/domain/text/phone";
import type { Context } from "@/lib/use-cases/context";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { protectionAgainstActor } from "./protection";

export const searchSchema = z.object({
  project: projectField,
  q: z
    .string()
    .check(
      z.trim(),
      z.minLength(3, "Type at least 3 characters."),
      z.maxLength(300, "A search can have at most 300 characters."),
    ),
  /** `names` scans for names even if some emails begin with the text. `at once` never scans. */
  look: z.optional(z.enum(["names", "at once"])),
});
type SearchInput = z.infer<typeof searchSchema>;

const SHOWN = 8;

async function candidates(
  { gotrue, directory }: Project,
  text: string,
  look: SearchInput["look"],
  signal?: AbortSignal,
): Promise<Result<Found[]>> {
  if (UUID.test(text)) {
    const account = await gotrue.accountById(text);
    return account.ok ? ok(account.value ? [account.value] : []) : account;
  }
  const found = look === "names" ? undefined : await directory.findAtOnce(text, SHOWN);
  if (found) return ok(found);
  return look === "at once" ? refuse("no_phone_search", NO_PHONE_SEARCH) : directory.scan(text, signal);
}

/** Emails rank above names, because customers can set their name to anything, including someone else's email. */
function rank({ email, sso }: Account, text: string): number {
  if (email === text) return sso ? 1 : 0;
  return email.startsWith(text) ? 2 : email.includes(text) ? 3 : 4;
}

export async function searchAccounts(
  context: Context,
  input: SearchInput,
  signal?: AbortSignal,
): Promise<Result<Match[]>> {
  const project = await openProject(context, input.project);
  if (!project.ok) return project;
  // GoTrue stores emails in lower case and compares them exactly. It ignores case only for names.
  const text = emailIn(input.q) ?? input.q.toLowerCase();
  const found = await candidates(project.value, text, input.look, signal);
  if (!found.ok) return found;
  const protection = await protectionAgainstActor(context, project.value.policy);
  // A search by phone number or linked sign-in must not reveal a protected email.
  const told = found.value.filter((each) => !each.by || each.email.startsWith(text) || !protection.account(each));
  const best = told.toSorted((one, other) => rank(one, text) - rank(other, text)).slice(0, SHOWN);
  return ok(best.map((account) => toMatch(account, protection.account(account))));
}
