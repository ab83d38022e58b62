import { call, reach } from "./gotrue";
import { goOn, type Link, linkIn } from "./link";
import { beginPassword, endSession, giveUp, inSession } from "./password-steps";
import { troubleWith } from "./reasons";
import { compact, element, field, form, lead, type Refusal, show, warning } from "./screen";
import { Session } from "./session";
import { settings } from "./settings";
import { canStoreSession, landingAt, signIn } from "./sign-in";
import { language, words } from "./words";

/** What the page does once GoTrue has accepted a link or code. */
type Plan = Pick<Link, "setsPassword" | "landing">;

const unanswered = new Set<string>();

function carryOut({ setsPassword, landing }: Plan, session: Session): undefined {
  if (setsPassword || !landing) return beginPassword(session, landing);
  if (signIn(session, landing)) return;
  void session.end();
  giveUp(words.notKept);
}

async function verify(body: object, plan: Plan, whenUsedUp: () => Refusal): Promise<Refusal> {
  const reply = await call("POST", "/verify", body);
  if (reply.status === 0) unanswered.add(JSON.stringify(body));
  if (reply.ok && reply.body.access_token) return carryOut(plan, new Session(reply.body));
  if (reply.body.error_code === "otp_expired")
    return unanswered.has(JSON.stringify(body)) ? giveUp(words.lostAnswer) : whenUsedUp();
  if (reply.body.error_code === "validation_failed") return whenUsedUp();
  if (reply.body.error_code === "user_banned") return giveUp(plan.setsPassword ? words.stuck : words.noSignIn);
  return [troubleWith(reply)];
}

async function useLink(link: Link): Promise<Refusal> {
  const reached = link.setsPassword || link.landing ? await reach() : "barred";
  if (reached === "barred") return goOn(link);
  if (!reached.ok) return [troubleWith(reached)];
  // A new password is worth having even in a browser that keeps no session.
  if (!link.setsPassword && !canStoreSession()) return [words.blocked];
  const explainUsedUp = (): Refusal => void show(words.spentTitle, warning(words.spent));
  return verify({ type: link.type, token_hash: link.token }, link, explainUsedUp);
}

function askCode(): void {
  const [emailLabel, email] = field(words.email, { name: "email", inputmode: "email", autocomplete: "username" });
  const [codeLabel, code] = field(words.code, { name: "code", inputmode: "numeric", autocomplete: "one-time-code" });
  async function submit(): Promise<Refusal> {
    const typedEmail = compact(email.value).toLowerCase();
    const digits = compact(code.value).replace(/\p{P}/gu, "");
    if (!/^[^@]+@[^@]+$/.test(typedEmail)) return [words.badEmail, email];
    if (!/^\d{6,10}$/.test(digits)) return [words.badCode, code];
    const reached = await reach();
    if (reached === "barred") return [words.stuck];
    if (!reached.ok) return [troubleWith(reached)];
    const plan = { setsPassword: true, landing: landingAt("/") };
    return verify({ type: "email", email: typedEmail, token: digits }, plan, () => [words.wrongCode, code]);
  }
  show(words.codeTitle, lead(words.codeLead), form([emailLabel, email, codeLabel, code], words.continue, submit));
}

function explainCut(takesCode: boolean): void {
  const instead = element("button", { type: "button", class: "plain" }, words.useCode);
  instead.onclick = askCode;
  show(words.cutTitle, warning(words.cut), ...(takesCode ? [instead] : []));
}

function start(): void {
  endSession();
  const fragment = location.hash.slice(1);
  const link = linkIn(fragment);
  // A reload has lost the link. If this page could not finish that link, it cannot use the link's code either.
  const ordinary = fragment ? link !== undefined && !link.setsPassword : history.state === "ordinary";
  history.replaceState(ordinary ? "ordinary" : null, "", location.pathname + location.search);
  const takesCode = settings.setsPasswords && !ordinary;
  if (!fragment && takesCode) return askCode();

  // The token comes last in the fragment, so a link that was cut off anywhere fails this check.
  if (!link || !/^[0-9a-f]{56}$/.test(link.token)) return explainCut(takesCode);
  show(
    words[link.type],
    lead(words.ready),
    form([], words.continue, () => useLink(link)),
  );
}

document.documentElement.lang = language;
addEventListener("hashchange", start);
// The browser may restore this page from its back/forward cache, and its form would then no longer work.
addEventListener("pagehide", () => inSession() && giveUp(words.ended));
start();
