import * as z from "zod/mini";
import { failure } from "@/lib/domain/result/failures";
import type { Problem } from "@/lib/domain/result/result";
import { withoutSecrets } from "@/lib/domain/text/secrets";
import type { Answer } from "@/lib/adapters/network/transport";
import { OLDEST_GOTRUE } from "./version";

const text = z.catch(z.string(), "");
// The three shapes: {code, error_code, msg}, {code, message}, and Postgres's own {code, message, detail}.
const errorBody = z.object({
  code: text,
  error_code: text,
  msg: text,
  message: text,
  weak_password: z.catch(z.object({ reasons: z.array(z.string()) }), { reasons: [] }),
});

const DOCTOR = "Ask an admin to run the checks under Settings.";
const SHOW = "Show the details to the project's developers.";

function bodyOf(raw: string): z.infer<typeof errorBody> {
  try {
    return errorBody.parse(JSON.parse(raw));
  } catch {
    return errorBody.parse({});
  }
}

/** A gateway's error page may echo the request, as it was sent or as JSON. */
function withoutPassword(text: string, password: string | undefined): string {
  return withoutSecrets(text, [password, password && JSON.stringify(password).slice(1, -1)]);
}

export function explainUnreadable(details: string): Problem {
  const message = `The response did not come from Supabase Auth, so the project's URL may be wrong. ${DOCTOR}`;
  return failure("gotrue_bad_answer", message, details);
}

function explainDatabase(code: string): Problem {
  if (code === "23505")
    return failure(
      "gotrue_duplicate",
      "The project's database already has a matching row, which may have been created a moment ago. Look the account up again, or show the details to the project's developers.",
    );
  if (code === "P0001")
    return failure("gotrue_trigger", `A rule in the project's database (a trigger) refused this. ${SHOW}`);
  return failure(
    "gotrue_database",
    `Supabase Auth hit an error in its database. The cause may be a trigger, a user row that was inserted by hand, or an account with this email in another audience (aud). ${SHOW}`,
  );
}

/** A used, replaced, expired or mistyped link all give the same code. */
export function explainRedemption(code: string): Problem {
  return { code: "link_refused", message: `Supabase Auth refuses it with ${code.slice(0, 40)}.` };
}

function explainWeakPassword(said: string, reasons: string[], password: string | undefined): Problem {
  const weaknesses = reasons.filter((reason) => /^[a-z_]{1,30}$/.test(reason));
  const showsPassword = withoutPassword(said, password) !== said;
  const why = said && !showsPassword ? said : `It fails these requirements: ${weaknesses.join(", ")}.`;
  const message = `This password is too weak for the project. ${why} Choose another, or generate one.`;
  return { code: "weak_password", field: "password", message, weaknesses };
}

function explainCode(code: string, said: string): Problem | undefined {
  if (code === "user_not_found")
    return { code: "no_account", message: "There is no such account in this project. Check the email." };
  if (code === "otp_expired" || code === "user_banned") return explainRedemption(code);
  if (code === "email_exists")
    return { code, message: "That email is already in use by an account. Look up that account first." };
  if (/secure email change/i.test(said)) {
    return {
      code: "secure_change_off",
      message: "Secure email change is off in this project, so there is only a link for the new email.",
    };
  }
  if (code === "validation_failed" || code === "bad_json" || code === "email_address_invalid") {
    const subject = /password/i.test(said) ? "the password" : /email/i.test(said) ? "the email" : "a value in the form";
    return failure("gotrue_invalid", `Supabase Auth does not accept ${subject}. See the details, and correct it.`);
  }
  return /^[0-9A-Z]{5}$/.test(code) || /^database error/i.test(said) ? explainDatabase(code) : undefined;
}

/** GoTrue has no code for most failures of a hook, and passes on a hook's own refusal with the hook's status. */
function explainHook(status: number, code: string, said: string): Problem | undefined {
  if (code === "unexpected_failure" && /^invalid payload sent to hook/i.test(said))
    return failure("gotrue_hook_refused", `One of the project's auth hooks refused this account. ${SHOW}`);
  if (code.startsWith("hook_") || (code === "unexpected_failure" && /\bhook\b|unmarshaling JSON output/i.test(said)))
    return failure("gotrue_hook", `One of the project's auth hooks failed. ${SHOW}`);
  if (code !== "unknown" || status === 500) return undefined;
  return failure(
    "gotrue_hook_refused",
    "This account was refused, most likely by one of the project's auth hooks. See the details for the reason.",
  );
}

/** For an error from GoTrue itself whose code adds nothing to its HTTP status. */
function explainStatus(status: number): Problem {
  if (status === 404)
    return failure(
      "gotrue_not_found",
      "Supabase Auth could not find that item. It may have been deleted. Reload the page.",
    );
  if (status === 504)
    return failure("gotrue_down", "Supabase Auth could not finish in time (504). Try again in a moment.");
  if (status > 500)
    return failure("gotrue_overloaded", `Supabase Auth is overloaded (${status}). Try again in a moment.`);
  if (status < 500) return failure("gotrue_refused", `Supabase Auth refused the request (${status}). ${SHOW}`);
  return failure(
    "gotrue_internal",
    "Supabase Auth failed with an internal error (500). An auth hook may be the cause. Try again. If the problem continues, show the details to the project's developers.",
  );
}

function explainGateway(status: number): Problem {
  if (status === 404 || status === 405 || status < 400)
    return failure(
      "gotrue_wrong_url",
      `The response (${status}) does not look like Supabase Auth, so the project's URL may be wrong. ${DOCTOR}`,
    );
  if (status < 500)
    return failure(
      "gotrue_blocked",
      `Something in front of Supabase Auth, most likely a firewall or gateway, refused Linkdesk's request (${status}). ${DOCTOR}`,
    );
  // Cloudflare sends these statuses when it could not connect, so GoTrue never saw the request.
  const untouched = [521, 522, 523, 525, 526, 530].includes(status);
  return failure(
    untouched ? "gotrue_overloaded" : "gotrue_down",
    `The gateway in front of Supabase Auth returned ${status}, so the server may be down or restarting. Try again in a moment.`,
  );
}

/** Explains the errors that Supabase's platform sends on behalf of a project. */
function explainPlatform(status: number, raw: string): Problem | undefined {
  if (status === 540)
    return failure(
      "gotrue_paused",
      "The Supabase project is paused (540). Its owner can restore it in Supabase's dashboard.",
    );
  if (status !== 402) return undefined;
  const why = /overdue/i.test(raw)
    ? "an overdue bill"
    : /exceed/i.test(raw)
      ? "an exceeded quota"
      : "a quota or billing problem";
  return failure(
    "gotrue_restricted",
    `Supabase has restricted the project because of ${why} (402). Its owner must resolve this under Billing in Supabase's dashboard.`,
  );
}

function refusesKey(status: number, code: string, said: string): boolean {
  if (["bad_jwt", "not_admin", "no_authorization"].includes(code)) return true;
  return code === "" && (status === 401 || (status === 403 && /key|jwt|consume|not allowed/i.test(said)));
}

function explain({ status, text: raw }: Answer, password: string | undefined): Problem {
  const { error_code, msg, message, weak_password, ...body } = bodyOf(raw);
  const code = error_code || body.code;
  const said = msg || message;
  if (refusesKey(status, code, said))
    return failure("gotrue_key", `Supabase Auth does not accept Linkdesk's service-role key. ${DOCTOR}`);
  const known = explainHook(status, code, said) ?? explainPlatform(status, raw);
  if (known) return known;
  if (status === 429)
    return failure("gotrue_busy", "Supabase Auth is limiting requests. Wait a minute, then try again.");
  // Before v2.145.0, GoTrue's errors had this shape, without an error code.
  if (!code && msg && status < 500 && new RegExp(`"code":\\s*${status}\\b`).test(raw))
    return failure(
      "gotrue_too_old",
      `Supabase Auth answers without error codes, so it is probably too old. Linkdesk supports ${OLDEST_GOTRUE} and later. Upgrade GoTrue.`,
    );
  if (code === "weak_password") return explainWeakPassword(said, weak_password.reasons, password);
  if (status === 404 && code === "validation_failed") return explainStatus(status);
  // A gateway's JSON may have a code of its own, though seldom in GoTrue's snake case.
  const fromGoTrue = error_code !== "" || /^[a-z]+(_[a-z]+)+$/.test(code);
  return explainCode(code, said) ?? (fromGoTrue ? explainStatus(status) : explainGateway(status));
}

/**
 * Turns whatever GoTrue or its gateway answered into a sentence. The answer must be free of keys. The request's password
 * is hidden only after the answer has been read, since one such as "pass" is also a part of the code `weak_password`.
 */
export function explainAnswer(answer: Answer, password?: string): Problem {
  const details = `HTTP ${answer.status}\n${withoutPassword(answer.text, password).slice(0, 2000)}`;
  return { ...explain(answer, password), details };
}
