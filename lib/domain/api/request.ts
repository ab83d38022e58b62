import { type LinkRequest, linkRequestSchema } from "@/lib/domain/link/schema";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { fail, refuse, type Result } from "@/lib/domain/result/result";
import { invalid, parseInput, UUID } from "@/lib/domain/text/fields";

/** A call as it came, with nothing checked. */
export interface ApiCall {
  project: string;
  body: string;
  redirectTo: string | null;
  reason: string | null;
  idempotencyKey: string | null;
  /** The caller wants the scanner-safe link, where the project has one. */
  safeLink: boolean;
}

/** The form's fields under GoTrue's names. */
const NAMES: Record<string, string> = { newEmail: "new_email", redirectTo: "redirect_to", metadata: "data" };

function objectIn(body: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(body.replace(/^\ufeff/, ""));
    return typeof value === "object" && value && !Array.isArray(value) ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

/** Ruby and PHP write an empty map as a list. A null is absent here too, and `email_verified` is GoTrue's own. */
function metadataText(data: unknown): string {
  if (data === undefined || (Array.isArray(data) && data.length === 0)) return "";
  try {
    return JSON.stringify(data, function (this: unknown, name, value: unknown) {
      return this === data && (value === null || name === "email_verified") ? undefined : value;
    });
  } catch {
    // Nested too deeply to be written out, and far past the limit.
    return "[]";
  }
}

/** From the header or, for a sender whose headers are fixed, the body. */
export function idempotencyKeyOf({ idempotencyKey, body }: Pick<ApiCall, "idempotencyKey" | "body">): string | null {
  const inBody = objectIn(body)?.idempotency_key ?? null;
  return idempotencyKey ?? (typeof inBody === "object" ? inBody && "" : String(inBody));
}

/** GoTrue's body, read by the form's own schema. Null stands for absent, and other fields are ignored. */
export function parseCall(call: ApiCall, fallbackReason: string): Result<LinkRequest> {
  const body = objectIn(call.body);
  if (!body) return refuse("bad_json", 'The body must be a JSON object, such as {"type": "recovery", "email": …}.');
  const given = (name: string): unknown => body[name] ?? undefined;
  if (!LINK_TYPES.some((type) => type === body.type)) return invalid(`type: Give one of ${LINK_TYPES.join(", ")}.`);
  if (UUID.test(String(typeof body.email === "string" && body.email.trim())))
    return invalid("email: Give the account's address, not its id.");
  // A ticket system writes its number as one.
  const reason = typeof body.reason === "number" ? String(body.reason) : given("reason");
  const request = parseInput<LinkRequest>(linkRequestSchema, {
    project: call.project,
    type: body.type,
    email: given("email"),
    newEmail: given("new_email"),
    password: given("password"),
    metadata: metadataText(given("data")),
    redirectTo: given("redirect_to") || (call.redirectTo ?? ""),
    reason: reason || call.reason?.trim() || fallbackReason,
  });
  if (request.ok) return request;
  const { field = "", message } = request.problem;
  return fail({ ...request.problem, message: `${NAMES[field] ?? field}: ${message}` });
}
