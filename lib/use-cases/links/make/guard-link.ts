import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import { passesProtection, seesLinks } from "@/lib/domain/rules/approval-reasons";
import { noFacts } from "@/lib/domain/rules/facts";
import { rules } from "@/lib/domain/rules/rules";
import { may } from "@/lib/domain/staff/roles";
import { protectionOf } from "@/lib/use-cases/accounts/protection";
import { missingReason } from "@/lib/use-cases/projects/reason";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { type Attempt, emailsOf } from "./attempt";

/** The email, current or new, that is closed to this actor. */
async function protectedEmailOf({ context, project, request }: Attempt): Promise<string | undefined> {
  if (passesProtection(context.actor.role, request, project.policy)) return undefined;
  const protection = await protectionOf(context, project.policy);
  return emailsOf(request).find((email) => protection.email(email));
}

/** The refusals that need no answer from GoTrue, and so hold even while it is down. */
export async function guardLink(attempt: Attempt): Promise<Problem | null> {
  const { context, project, request } = attempt;
  const { role } = context.actor;
  if (request.replacePassword && !may(role, "accounts.set_password"))
    return { code: "forbidden", message: "Only an admin may replace a password. Ask one." };
  if (!seesLinks(role, project.policy) && !project.mailer) return problemFor("mail_unset", "send-only project");

  const facts = { ...noFacts(role), protectedAddress: await protectedEmailOf(attempt) };
  // The redirect is judged later, once GoTrue has said whether it keeps it.
  const [stop] = rules(facts, { ...request, redirectTo: "" }, rulesPolicyOf(project)).stops;
  if (stop) return stop;
  if (request.lostMailbox && !request.checked) return problemFor("caller_unchecked");
  return missingReason(project, request.reason);
}
