import { type LinkRequest, linkRequestSchema } from "@/lib/domain/link/schema";
import { changesEmail, createsAccount, LINK_TYPES } from "@/lib/domain/link/types";
import { fail, type Failure, ok, refuse, type Result } from "@/lib/domain/result/result";
import { parseInput, UUID } from "@/lib/domain/text/fields";
import { type Body, lastValues, objectIn, valuesByField } from "./body";
import { parseExactEmail } from "./exact-email";

/** An API call as it arrived, before any validation. */
export interface ApiCall {
  project: string;
  body: string;
  redirectTo: string | null;
  reason: string | null;
  idempotencyKey: string | null;
  /** The caller wants the scanner-safe link, where the project has one. */
  safeLink: boolean;
}

/** GoTrue's names for the form's fields. */
const NAMES: Record<string, string> = { newEmail: "new_email", redirectTo: "redirect_to", metadata: "data" };

const BAD_JSON = refuse("bad_json", 'The body must be a JSON object, such as {"type": "recovery", "email": …}.');

/** `field` goes into the audit log, so it is always one of Linkdesk's own names. */
export function invalidField(field: string, message: string): Failure {
  return fail({ code: "invalid_input", field, message: `${field}: ${message}` });
}

/** GoTrue takes null as "remove", and sets `email_verified` itself. This applies only to the top level of `data`. */
export function isDroppedFromData(name: string, value: unknown): boolean {
  return value === null || name === "email_verified";
}

/**
 * Ruby and PHP write an empty map as a list, so that is accepted. Returns undefined for data that cannot be written as
 * JSON again.
 */
function metadataText(data: unknown): string | undefined {
  if (data === undefined || (Array.isArray(data) && data.length === 0)) return "";
  try {
    return JSON.stringify(data, function (this: unknown, name, value: unknown) {
      if (value === Infinity || value === -Infinity) throw new RangeError("It would be written as null");
      return this === data && isDroppedFromData(name, value) ? undefined : value;
    });
  } catch {
    return undefined;
  }
}

/** Reads the key from the header, or from the body for a sender that cannot set headers. */
export function idempotencyKeyOf({ idempotencyKey, body }: Pick<ApiCall, "idempotencyKey" | "body">): string | null {
  const inBody = objectIn(body)?.idempotency_key ?? null;
  return idempotencyKey ?? (typeof inBody === "object" ? inBody && "" : String(inBody));
}

/** Parses a body in GoTrue's format with the form's schema. Null counts as absent, and unknown fields are ignored. */
function requestIn(body: Body, call: ApiCall, fallbackReason: string): Result<LinkRequest> {
  const given = (name: string): unknown => body[name] ?? undefined;
  const type = LINK_TYPES.find((each) => each === body.type);
  if (!type) return invalidField("type", `Give one of ${LINK_TYPES.join(", ")}.`);
  if (typeof body.email === "string" && UUID.test(body.email.trim()))
    return invalidField("email", "Give the account's email, not its id.");
  const metadata = createsAccount(type) ? metadataText(given("data")) : "";
  if (metadata === undefined)
    return invalidField("data", "It is nested too deeply, or contains a number that is too large. Remove that value.");
  // A ticket system may send its ticket number as a JSON number.
  const reason = typeof body.reason === "number" ? String(body.reason) : given("reason");
  const confirmOnly = type === "signup" && (given("password") ?? "") === "";
  const request = parseInput<LinkRequest>(linkRequestSchema, {
    project: call.project,
    // The form's signup needs a password. Without one, a signup has the same fields as an invitation.
    type: confirmOnly ? "invite" : type,
    email: given("email"),
    newEmail: given("new_email"),
    password: given("password"),
    metadata,
    redirectTo: given("redirect_to") || (call.redirectTo ?? ""),
    reason: reason || call.reason?.trim() || fallbackReason,
  });
  if (request.ok) return confirmOnly ? ok({ ...request.value, type, confirmOnly }) : request;
  const { field = "", message } = request.problem;
  return invalidField(NAMES[field] ?? field, message);
}

export type CallParser = (call: ApiCall, fallbackReason: string) => Result<LinkRequest>;

/** Cleans an email up as the form does. That is safe here, because Linkdesk mails the link to the cleaned email. */
export function parseSendCall(call: ApiCall, fallbackReason: string): Result<LinkRequest> {
  const body = objectIn(call.body);
  return body ? requestIn(body, call, fallbackReason) : BAD_JSON;
}

function inexactEmail(field: string, values: unknown[] = []): Failure | null {
  if (new Set(values).size > 1)
    return invalidField(field, "The body has this field twice, with different values. Give it only once.");
  const email = parseExactEmail(typeof values[0] === "string" ? values[0] : "");
  return email.ok ? null : invalidField(field, email.problem.message);
}

/** For the route that returns the link: each email must be given once, and exactly. */
export function parseLinkCall(call: ApiCall, fallbackReason: string): Result<LinkRequest> {
  if (!objectIn(call.body)) return BAD_JSON;
  const fields = valuesByField(call.body);
  const body = lastValues(fields);
  const usesNewEmail = LINK_TYPES.some((type) => type === body.type && changesEmail(type));
  return (
    inexactEmail("email", fields.get("email")) ??
    (usesNewEmail ? inexactEmail("new_email", fields.get("new_email")) : null) ??
    requestIn(body, call, fallbackReason)
  );
}
