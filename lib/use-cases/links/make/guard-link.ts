import { problemFor } from "@/lib/domain/result/problem-for";
import type { Problem } from "@/lib/domain/result/result";
import { seesLinks } from "@/lib/domain/rules/approval-reasons";
import { noFacts } from "@/lib/domain/rules/facts";
import { rules } from "@/lib/domain/rules/rules";
import { may } from "@/lib/domain/staff/roles";
import { missingReason } from "@/lib/use-cases/projects/reason";
import { rulesPolicyOf } from "@/lib/use-cases/projects/rules-policy";
import { type Attempt, emailsOf } from "./attempt";

/** The refusals that need no answer from GoTrue, and so hold even while it is down. */
export function guardLink({ context, project, request, protection }: Attempt): Problem | null {
  const { role } = context.actor;
  if (request.replacePassword && !may(role, "accounts.set_password"))
    return { code: "forbidden", message: "Only an admin may replace a password. Ask an admin to do this." };
  if (!seesLinks(role, project.policy) && !project.mailer) return problemFor("mail_unset", "send-only project");

  const facts = { ...noFacts(role), protectedAddress: emailsOf(request).find((email) => protection.email(email)) };
  // The redirect is judged later, once GoTrue has said whether it keeps it.
  const [stop] = rules(facts, { ...request, redirectTo: "" }, rulesPolicyOf(project)).stops;
  if (stop) return stop;
  if (request.lostMailbox && !request.checked) return problemFor("caller_unchecked");
  return missingReason(project, request.reason);
}
