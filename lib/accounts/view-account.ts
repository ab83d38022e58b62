import * as z from "zod/mini";
import { pastLinksOf } from "@/lib/links/link-records";
import type { PastLink } from "@/lib/links/pending";
import { openProject } from "@/lib/projects/project";
import { ok, refuse, type Result } from "@/lib/result";
import type { Actor } from "@/lib/staff/roles";
import { idField, projectField } from "@/lib/text/fields";
import type { Account } from "./account";

export const accountSchema = z.object({ project: projectField, id: idField });

export interface AccountView {
  account: Account;
  past: PastLink[];
}

export async function viewAccount(actor: Actor, input: z.infer<typeof accountSchema>): Promise<Result<AccountView>> {
  const project = await openProject(actor, input.project);
  if (!project.ok) return project;
  const account = await project.value.gotrue.accountById(input.id);
  if (!account.ok) return account;
  if (!account.value)
    return refuse("no_account", "No account in this project has that id. Check the id and the project.");
  return ok({ account: account.value, past: await pastLinksOf(input.project, account.value.id) });
}
