import type { Reply } from "@/lib/adapters/network/visit";
import type { SessionCalls, SessionStore } from "@/lib/domain/messages/continue-page";
import { sessionKeyFor } from "@/lib/domain/messages/stored-session";
import { type Finding, failed, warning } from "@/lib/domain/policy/finding";
import type { Policy } from "@/lib/domain/policy/policy";
import type { Adapters } from "@/lib/use-cases/context";
import { AGAIN, checkCalls, type Installed } from "./check-calls";
import { readContinuePage } from "./read-page";
import { mayStore } from "./script-policy";

const PLACES: Record<SessionStore, string> = { cookie: "the cookie", localStorage: "the local storage item" };

/** The Site URL of a native app has no origin to compare. */
function webOrigin(url: string | undefined): string | undefined {
  return url && /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;
}

export function checkSignIn(
  adapters: Adapters,
  installed: Installed,
  policy: Pick<Policy, "sessionStore" | "sessionKey">,
  appUrl: string | undefined,
): Promise<Finding> {
  const { pageUrl, auth, reply } = installed;
  const sessionKey = sessionKeyFor(auth, policy.sessionKey);
  const appOrigin = webOrigin(appUrl);

  function judge(calls: SessionCalls): Finding | undefined {
    if (calls.store !== policy.sessionStore || calls.sessionKey !== sessionKey)
      return failed(`${pageUrl} does not store the session in ${PLACES[policy.sessionStore]} ${sessionKey}. ${AGAIN}`);
    if ("status" in reply && !mayStore(String(reply.headers["content-security-policy"] ?? "")))
      return failed(
        `${pageUrl} is served with a Content-Security-Policy whose sandbox forbids cookies and storage. Add allow-same-origin to it.`,
      );
    if (appOrigin && appOrigin !== new URL(pageUrl).origin)
      return warning(
        `${pageUrl} can sign people in only if it is on the same origin as your app, which is at ${appOrigin}. Serve the page from the app, or correct the App URL.`,
      );
    return undefined;
  }
  return checkCalls(adapters, installed, {
    verb: "sign people in",
    does: "signs people in",
    callsIn: (page) => page.session,
    judge,
  });
}

/** Warns if the page signs people in although the project has that setting off. */
export function straySignIn(url: string, reply: Reply | Finding): Finding | undefined {
  const signsIn = "status" in reply && readContinuePage(reply.text)?.session;
  return signsIn ? warning(`${url} still signs people in, although that setting is turned off. ${AGAIN}`) : undefined;
}
