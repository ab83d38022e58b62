import type { Account } from "@/lib/domain/account/account";
import { isBanned, linkedProviders } from "@/lib/domain/account/account";
import { ownerAmong } from "@/lib/domain/account/match";
import type { EventActor, EventFacts } from "@/lib/domain/audit-log/event";
import type { ProblemCode } from "@/lib/domain/result/codes";
import { ok, type Problem, type Result } from "@/lib/domain/result/result";
import { claimOn } from "@/lib/use-cases/accounts/claims";
import { projectProtection, UNPROTECTED } from "@/lib/use-cases/accounts/protection";
import { unguessablePassword } from "@/lib/use-cases/accounts/set-password";
import type { Adapters, Context } from "@/lib/use-cases/context";
import type { Project } from "@/lib/use-cases/projects/project";
import { audited, logRefusal } from "@/lib/use-cases/audit-log/audited";

/** This mark is kept in app metadata, which customers cannot write. It is set at creation, so no crash can lose it. */
const MARK = "linkdesk_app_test";
const SEARCH_WAIT_MS = 10_000;

const onEmail = (code: ProblemCode, message: string): Problem => ({ code, message, field: "email" });

const notOurs = (email: string): Problem =>
  onEmail(
    "not_test_account",
    `${email} belongs to an account that Linkdesk did not create for this test. Enter an email that no account uses.`,
  );

const isProtected = (email: string): Problem =>
  onEmail(
    "protected",
    `${email} is protected, and in this project a second admin must approve its links. Enter an email that is not protected and does not belong to a staff member.`,
  );

/** The mark is signed for one email, so it is worth nothing on another account, or once the account has moved. */
export function isTestAccount({ dataKey }: Adapters, account: Account): boolean {
  const mark: unknown = JSON.parse(account.appMetadata)[MARK];
  const marked = typeof mark === "string" && dataKey.signed("test account", account.email, mark);
  // If someone has linked their own sign-in to the account, it is no longer a test account.
  return marked && !account.deleted && linkedProviders(account).length === 0;
}

/** Returns null if no account uses the email. */
async function findAccount(
  adapters: Adapters,
  project: Project,
  email: string,
): Promise<Result<Account | null | "other">> {
  const exists = await project.gotrue.hasAccount(email);
  if (!exists.ok) return exists;
  const listed = await project.directory.owners(email, SEARCH_WAIT_MS);
  if (listed && !listed.ok) return listed;
  const { account, sso } = ownerAmong(listed?.value ?? [], email, exists.value);
  if (account && exists.value)
    return project.gotrue.accountById(account.id).then((read) => (read.ok && !read.value ? ok("other") : read));
  if (exists.value || sso || account) return ok("other");
  const claim = await claimOn(adapters, project, email, UNPROTECTED);
  return ok(claim && claim.by !== "unknown" ? "other" : null);
}

function createAccount(context: Context<EventActor>, project: Project, email: string): Promise<Result<Account>> {
  const event = { by: context.actor, action: "app.test_account", project: project.id, accountEmail: email } as const;
  return audited(context, event, async () => {
    const mark = { [MARK]: context.dataKey.sign("test account", email) };
    const result = await project.gotrue.createConfirmedAccount(email, unguessablePassword(), mark);
    return { result, event: result.ok ? { accountId: result.value.id } : undefined };
  });
}

/** Finds the account that Linkdesk created for this email, or creates it. The caller holds the account's lock. */
export async function testAccountFor(
  context: Context<EventActor>,
  project: Project,
  email: string,
  event: EventFacts,
): Promise<Result<Account>> {
  const needsApproval = project.policy.adminsNeedApproval;
  const protection = needsApproval ? await projectProtection(context, project.policy) : UNPROTECTED;
  if (protection.email(email)) return logRefusal(context, event, isProtected(email));
  const found = await findAccount(context, project, email);
  if (!found.ok) return logRefusal(context, event, found.problem, "failed");

  const account = found.value;
  if (account === null) return createAccount(context, project, email);
  if (account === "other" || !isTestAccount(context, account)) return logRefusal(context, event, notOurs(email));
  if (protection.account(account)) return logRefusal(context, event, isProtected(email));
  if (isBanned(account, Date.now()))
    return logRefusal(
      context,
      event,
      onEmail("banned", `${email} is banned, so its links do not work. Enter another email.`),
    );
  return ok(account);
}
