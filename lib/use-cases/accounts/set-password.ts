import { randomBytes } from "node:crypto";
import type { Account } from "@/lib/domain/account/account";
import type { EventFacts } from "@/lib/domain/audit-log/event";
import type { Result } from "@/lib/domain/result/result";
import type { Adapters } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { audited } from "@/lib/use-cases/audit-log/audited";

/** The suffix satisfies a project that requires every class of character. */
export function unguessablePassword(): string {
  return `${randomBytes(45).toString("base64url")}aZ7!`;
}

/** Ends every link, code and refresh token of the account. The caller holds the account's lock. */
export function setPassword(
  adapters: Adapters,
  project: Project,
  account: Account,
  password: string,
  event: EventFacts,
): Promise<Result<Account>> {
  return audited(
    adapters,
    { ...event, project: project.id, accountId: account.id, accountEmail: account.email },
    async () => ({
      result: await project.gotrue.updateAccount(account.id, { password }),
    }),
  );
}
