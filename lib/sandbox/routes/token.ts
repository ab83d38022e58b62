import { parseFields } from "../formats/body";
import { passwordMatches } from "../formats/password";
import { invalid, Refusal } from "../formats/refusal";
import { isBanned } from "../state/account";
import { readable } from "../state/accounts";
import type { Call } from "../state/call";
import type { Session } from "../state/sessions";
import { requireSession, sessionJson } from "./bearer";

export async function grantToken(call: Call): Promise<Response> {
  const grantType = call.query.get("grant_type");
  if (grantType === "password") return Response.json(await sessionJson(call, signIn(call)));
  if (grantType === "refresh_token") return Response.json(await sessionJson(call, refresh(call)));
  throw new Refusal(400, "invalid_credentials", "unsupported_grant_type");
}

export async function signOut(call: Call): Promise<Response> {
  const session = await requireSession(call);
  const scope = call.query.get("scope") || "global";
  if (scope === "local") call.sessions.end(session);
  else if (scope === "others") call.sessions.endAll(session.account, session);
  else if (scope === "global") call.sessions.endAll(session.account);
  else throw invalid(`Unsupported logout scope "${scope}"`);
  return new Response(null, { status: 204 });
}

function signIn({ accounts, audience, sessions, body }: Call): Session {
  const { text } = parseFields(body, "PasswordGrantParams");
  if (!text("email")) throw invalid("missing email or phone");
  const account = accounts.byEmail(text("email"), audience, "Database error querying schema");
  if (account?.password && isBanned(account)) throw new Refusal(400, "user_banned", "User is banned");
  if (!account || !passwordMatches(account.password, text("password"))) {
    throw new Refusal(400, "invalid_credentials", "Invalid login credentials");
  }
  if (!account.confirmedAt) throw new Refusal(400, "email_not_confirmed", "Email not confirmed");
  return sessions.start(account, "password");
}

function refresh({ sessions, body, request }: Call): Session {
  const token = parseFields(body, "RefreshTokenGrantParams").text("refresh_token");
  const session = sessions.byRefreshToken(token);
  if (!session) throw new Refusal(400, "refresh_token_not_found", "Invalid Refresh Token: Refresh Token Not Found");
  const account = readable(session.account, "error finding user");
  if (isBanned(account)) throw new Refusal(400, "user_banned", "Invalid Refresh Token: User Banned");
  if (token === session.refreshToken) sessions.rotate(session);
  Object.assign(session, { renewed: true, agent: request.headers.get("user-agent") ?? "" });
  return session;
}
