import { declarationOf, type ProblemCode } from "@/lib/domain/result/codes";
import type { Problem } from "@/lib/domain/result/result";
import { MINUTE } from "@/lib/domain/text/time";

export interface Refusal {
  status: number;
  /** In GoTrue's shape. `linkdesk.code` is Linkdesk's own code, and `error_code` is GoTrue's for the same thing. */
  body: { code: number; error_code: string; msg: string; linkdesk: { code: ProblemCode; uncertain: boolean } };
  retryAfter: number | undefined;
}

/** A program is given no details, so its message must not mention them. */
function withoutMentionOfDetails(message: string): string {
  return message.replace(/[Ss]how the details to/, "tell").replace(". tell", ". Tell");
}

/** The API's answer for a problem. It never includes the problem's `details`, which quote other servers. */
export function refusalFor(problem: Problem): Refusal {
  const { code, message, uncertain = false, waitMs = code === "gotrue_busy" ? MINUTE : undefined } = problem;
  const declared = declarationOf(code);
  const status = declared?.apiStatus ?? 422;
  return {
    status,
    body: {
      code: status,
      error_code: declared?.apiCode ?? code,
      msg: declared?.apiMessage ?? withoutMentionOfDetails(message),
      linkdesk: { code, uncertain },
    },
    retryAfter: waitMs === undefined ? undefined : Math.max(1, Math.ceil(waitMs / 1000)),
  };
}
