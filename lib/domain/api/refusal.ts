import { failureKindOf } from "@/lib/domain/result/failures";
import type { Problem } from "@/lib/domain/result/result";
import { MINUTE } from "@/lib/domain/text/time";

export interface Refusal {
  status: number;
  /** In GoTrue's shape. `linkdesk.code` is the desk's own, where `error_code` is GoTrue's for the same thing. */
  body: { code: number; error_code: string; msg: string; linkdesk: { code: string; uncertain: boolean } };
  retryAfter: number | undefined;
}

export const TOO_LARGE: Problem = { code: "request_too_large", message: "A call's body can be at most 64 kB." };

/** A program that moves over from GoTrue keeps the codes that it looks for. Any other stop is a 422 under its own code. */
const KNOWN: Record<string, [status: number, errorCode?: string]> = {
  bad_json: [400],
  invalid_input: [400, "validation_failed"],
  reason_required: [400, "validation_failed"],
  gotrue_invalid: [400, "validation_failed"],
  no_authorization: [401],
  token_unknown: [401],
  token_expired: [401],
  token_revoked: [401],
  policy_unconfirmed: [403],
  project_forbidden: [403],
  protected: [403],
  send_only: [403],
  type_not_allowed: [403],
  no_account: [404, "user_not_found"],
  not_found: [404],
  project_unknown: [404],
  protection_unchecked: [409],
  send_unknown: [409],
  request_too_large: [413],
  already_confirmed: [422, "email_exists"],
  new_email_linked: [422, "email_exists"],
  new_email_taken: [422, "email_exists"],
  banned: [422, "user_banned"],
  gotrue_refused: [422],
  gotrue_busy: [429, "over_request_rate_limit"],
  rate_limited: [429, "over_request_rate_limit"],
  throttled: [429, "over_request_rate_limit"],
  account_unchecked: [502],
  desk_fault: [503],
  store_failed: [503],
};

/** Staff's sentences point to screens and to approval, which a program has not. */
const FOR_PROGRAMS: Record<string, string> = {
  gotrue_hook_refused: "One of the project's auth hooks refused this account. The project's Auth log has its reason.",
  gotrue_invalid: "Supabase Auth does not accept a value in this call. Check the addresses and any password.",
  protected: "This address is protected, so no token gets its link. Staff can ask for approval at the desk.",
  project_forbidden: "This token is for another project. Check the project's name in the URL.",
  project_unknown: "This desk has no such project. Check the project's name in the URL.",
  type_not_allowed: "This token may not make this type of link. Ask an admin for one that may.",
};

function statusOf(problem: Problem): number {
  const whose = failureKindOf(problem)?.whose;
  return whose === undefined || whose === "row" ? 422 : 502;
}

/** Never with a problem's `details`, which quote other servers. */
export function refusalFor(problem: Problem): Refusal {
  const { code, message, uncertain = false, waitMs = code === "gotrue_busy" ? MINUTE : undefined } = problem;
  const [status, error_code = code] = KNOWN[code] ?? [statusOf(problem)];
  return {
    status,
    body: {
      code: status,
      error_code,
      msg: FOR_PROGRAMS[code] ?? message.replace(/[Ss]how the details to/, "tell").replace(". tell", ". Tell"),
      linkdesk: { code, uncertain },
    },
    retryAfter: waitMs === undefined ? undefined : Math.max(1, Math.ceil(waitMs / 1000)),
  };
}
