import type { CodeDeclaration } from "./code-declaration";

/** Problems with API calls and with their tokens. */
export const API_CODES = {
  bad_json: { apiStatus: 400, cause: "The body was not a JSON object" },
  not_found: {
    apiStatus: 404,
    cause: "Not found",
    message: () => "Linkdesk has no such route. It serves only POST …/auth/v1/admin/generate_link and POST …/send.",
  },
  request_too_large: {
    apiStatus: 413,
    cause: "The body was too large",
    message: () => "The request body can be at most 64 kB.",
  },
  no_authorization: {
    apiStatus: 401,
    cause: "The call had no token",
    message: () => "This call needs a Linkdesk token. Send it as Authorization: Bearer.",
  },
  token_unknown: {
    apiStatus: 401,
    cause: "The token was wrong",
    message: () =>
      "This is not a Linkdesk token. Supabase keys do not work here. An admin can create a token under Staff.",
  },
  token_expired: {
    apiStatus: 401,
    cause: "The token had expired",
    message: (expiredAt: string, advice: string) => `This token expired at ${expiredAt}. ${advice}`,
  },
  token_revoked: {
    apiStatus: 401,
    cause: "The token had been revoked",
    message: (advice: string) => `This token was revoked. ${advice}`,
  },
  token_exists: {
    cause: "The token name was already in use",
    message: (name: string) => `A token named ${name} already exists. Choose another name, or revoke that token first.`,
  },
  token_not_found: { cause: "Token not found" },
  send_only: {
    apiStatus: 403,
    cause: "The token may only send",
    message: () => "This token may send links but not see them. Call /api/projects/PROJECT/send instead.",
  },
  send_unknown: {
    apiStatus: 409,
    cause: "The same call may already have been mailed",
    message: () =>
      "The email for this Idempotency-Key may already have been sent, so Linkdesk did not send it again. If the customer did not receive it, call again with a new key.",
  },
  idempotency_key_reused: {
    cause: "The idempotency key had been used for another link",
    message: () => "This Idempotency-Key was used for another link. Use a different key for each link.",
  },
} satisfies Record<string, CodeDeclaration>;
