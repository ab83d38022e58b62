import { posix } from "node:path";
import { isEmail } from "../formats/email";
import { parseFields } from "../formats/body";
import { encodeQuery, parseUrl } from "../formats/go-url";
import { invalid, Refusal } from "../formats/refusal";
import type { Call } from "../state/call";
import { findByCode, findByHash, type FoundToken } from "../state/find-token";
import { isFirstHalf, useUpToken } from "../state/use-up-token";
import { grantFor, sessionJson } from "./bearer";
import { chooseRedirect } from "./redirect";

const HALF_DONE = "Confirmation link accepted. Please proceed to confirm link sent to the other email";
const OAUTH_ERRORS: Record<number, string> = { 400: "invalid_request", 403: "access_denied" };

export async function openLink(call: Call): Promise<Response> {
  const type = call.query.get("type");
  const token = call.query.get("token");
  if (!type) throw invalid("Verify requires a verification type");
  if (!token) throw invalid("Verify requires a token or a token hash");
  const redirect = chooseRedirect(call);
  try {
    const found = findByHash(call, type, token);
    // GoTrue cannot add its message to a URL that it cannot read, so it rolls back and redirects without one.
    if (!parseUrl(redirect) && isFirstHalf(call, found)) return seeOther(redirect);
    const session = useUpToken(call, found);
    if (!session) return seeOther(replaceFragment(redirect, { message: HALF_DONE }));
    const shownType = type !== "email" ? type : found.slot === "recovery" ? "magiclink" : "signup";
    // Unlike a message, a session is appended even to a redirect that already has a fragment.
    return seeOther(`${redirect}#${encodeQuery({ ...(await grantFor(call, session)), type: shownType, sb: "" })}`);
  } catch (cause) {
    if (!(cause instanceof Refusal) || !parseUrl(redirect)) throw cause;
    const error = OAUTH_ERRORS[cause.status] ?? "server_error";
    return seeOther(replaceFragment(redirect, { error, error_code: cause.code, error_description: cause.message }));
  }
}

export async function verifyToken(call: Call): Promise<Response> {
  const found = postedToken(call);
  // GoTrue first compares the posted code with the current email's token, and treats two missing values as equal.
  const mistaken = !parseFields(call.body, "VerifyParams").text("token") && !found.account.tokens.changeCurrent;
  const session = useUpToken(call, mistaken && isFirstHalf(call, found) ? { ...found, slot: "changeCurrent" } : found);
  return Response.json(session ? await sessionJson(call, session) : { code: "200", msg: HALF_DONE });
}

function postedToken(call: Call): FoundToken {
  const { text } = parseFields(call.body, "VerifyParams");
  const type = text("type");
  const code = text("token");
  const hash = text("token_hash");
  const email = text("email");
  if (!type) throw invalid("Verify requires a verification type");
  if (Boolean(code) === Boolean(hash)) throw invalid("Verify requires either a token or a token hash");
  if (hash) {
    if (email || text("phone") || text("redirect_to")) throw invalid("Only the token_hash and type should be provided");
    return findByHash(call, type, hash);
  }
  if (!email || text("phone")) throw invalid("Only an email address or phone number should be provided on verify");
  if (!isEmail(email)) throw new Refusal(422, "validation_failed", "Invalid email format");
  return findByCode(call, type, email.toLowerCase(), code);
}

/** GoTrue rebuilds the URL here, which also escapes any space in its path. */
function replaceFragment(url: string, values: Record<string, string>): string {
  const [beforeFragment = ""] = url.split("#");
  const rebuilt = beforeFragment.replace(/^[^?]*/, (beforeQuery) => beforeQuery.replaceAll(" ", "%20"));
  return `${rebuilt}#${encodeQuery({ ...values, sb: "" })}`;
}

/** Go takes a URL with neither scheme nor host for a path on its own server. */
function fromRoot(url: string): string {
  const parts = parseUrl(url);
  if (!parts || parts.scheme || parts.hostname) return url;
  return url.replace(/^[^?]*/, (path) => posix.normalize(`/${path}`));
}

function seeOther(url: string): Response {
  const location = fromRoot(url).replace(/[^ -~]+/g, (run) => encodeURIComponent(run).toLowerCase());
  return new Response(null, { status: 303, headers: { location } });
}
