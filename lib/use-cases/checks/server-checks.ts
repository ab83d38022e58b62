import { isOlder, OLDEST_GOTRUE } from "@/lib/adapters/gotrue/version";
import { ONLY_PROJECT } from "@/lib/domain/policy/only-project";
import type { Check } from "@/lib/domain/policy/check";
import { failureKindOf } from "@/lib/domain/result/failures";
import type { ProblemCode } from "@/lib/domain/result/codes";
import type { Problem } from "@/lib/domain/result/result";
import type { Project } from "@/lib/use-cases/projects/project";

export const variable = ({ id }: Project, name: string): string =>
  id === ONLY_PROJECT ? name : `${id.toUpperCase().replaceAll("-", "_")}_${name}`;
const firstSentence = ({ message }: Problem): string => message.slice(0, message.indexOf(". ") + 1) || message;

const CHECK_NAMES: Partial<Record<ProblemCode, string>> = { gotrue_key: "Key", gotrue_too_old: "Version" };

/** What an operator can change, in place of the next step that staff are given. */
function remedyFor(project: Project, code: ProblemCode): string | undefined {
  const { authUrl } = project.gotrue;
  const url = `Check ${variable(project, "SUPABASE_URL")} or ${variable(project, "SUPABASE_AUTH_URL")} (Linkdesk calls ${authUrl})`;
  const wrongUrl = authUrl.endsWith("/auth/v1")
    ? `${url}. For a GoTrue without Supabase's gateway, set ${variable(project, "SUPABASE_AUTH_URL")} instead.`
    : `${url}. For a Supabase project, set ${variable(project, "SUPABASE_URL")} instead.`;
  const silent = `${url}. Also check that the project is running, and that this machine can reach it. If you use a proxy, set HTTPS_PROXY.`;
  const down = `Check in Supabase that the project is running, or start the GoTrue behind ${authUrl}.`;
  const remedies: Partial<Record<ProblemCode, string>> = {
    gotrue_key: `Set ${variable(project, "SUPABASE_SERVICE_ROLE_KEY")} to this project's secret key, from Project Settings → API Keys. A GoTrue without Supabase's gateway accepts only a service_role JWT.`,
    gotrue_unreachable: silent,
    gotrue_no_answer: silent,
    gotrue_wrong_url: wrongUrl,
    gotrue_bad_answer: wrongUrl,
    gotrue_not_found: wrongUrl,
    gotrue_refused: `${url}. Also check the rules of any gateway in front of Supabase Auth.`,
    gotrue_blocked: `In the firewall in front of ${authUrl}, allow this machine's IP address and the User-Agent linkdesk.`,
    gotrue_busy: "Wait a minute, or raise the gateway's rate limit for this machine's IP address.",
    gotrue_down: down,
    gotrue_overloaded: down,
    gotrue_internal: "Look in the project's Auth log for the cause.",
    gotrue_database: "Check that the project's database is running, and that GoTrue's migrations have run on it.",
  };
  return remedies[code];
}

export function failedCheck(project: Project, problem: Problem): Check {
  // The transport's own sentence names the proxy or the port, where that is the cause.
  const remedy = /an admin must/i.test(problem.message) ? undefined : remedyFor(project, problem.code);
  const passing = failureKindOf(problem)?.retryHelps ? " The problem may also be temporary." : "";
  return {
    name: CHECK_NAMES[problem.code] ?? "Reachable",
    state: "failed",
    text: remedy ? `${firstSentence(problem)} ${remedy}${passing}` : problem.message,
  };
}

export function versionCheck(version: string): Check {
  const name = "Version";
  const oldest = `Linkdesk supports ${OLDEST_GOTRUE} and later.`;
  const tooOld = isOlder(version, OLDEST_GOTRUE);
  if (tooOld) return { name, state: "failed", text: `GoTrue ${version} is too old. ${oldest} Upgrade it.` };
  return {
    name,
    state: "ok",
    text:
      tooOld === undefined
        ? `GoTrue does not report its version, so it was not checked. ${oldest}`
        : `GoTrue ${version}. ${oldest}`,
  };
}
