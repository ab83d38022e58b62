import { filled } from "@/lib/domain/languages/words";
import type { Reply } from "./gotrue";
import { sessionIsOver, troubleWith, whyWeak } from "./reasons";
import { compact, element, field, form, lead, type Refusal, show, warning } from "./screen";
import type { Session } from "./session";
import { settings } from "./settings";
import { signIn } from "./sign-in";
import { words } from "./words";

/** bcrypt ignores everything after this many bytes. */
const MAX_BYTES = 72;

let current: Session | undefined;
/** Where the customer goes with that session once the password is set, if the page is to sign them in. */
let landing: URL | undefined;

export const inSession = (): boolean => current !== undefined;

export function endSession(): void {
  void current?.end();
  current = undefined;
}

export function giveUp(text: string): undefined {
  endSession();
  show(words.stuckTitle, warning(text));
}

function refusalOf(reply: Reply): Refusal {
  if (sessionIsOver(reply)) return giveUp(words.ended);
  // GoTrue's own refusals have a code and are final. An error from a gateway may be temporary.
  return reply.body.error_code && reply.status < 500 && reply.status !== 429
    ? giveUp(words.stuck)
    : [troubleWith(reply)];
}

function done(session: Session): undefined {
  // The customer may have left this link for another while GoTrue answered.
  const signedIn = landing && session === current && signIn(session, landing);
  endSession();
  if (signedIn) return;
  const onward = element("a", { href: settings.signIn, class: "button" }, words.signIn);
  show(words.doneTitle, element("p", { role: "status" }, filled(words.done, { email: session.email })), onward);
}

function askPassword(session: Session): undefined {
  const [label, password] = field(words.password, { name: "password", type: "password", autocomplete: "new-password" });
  // Tells a password manager whose password this is.
  const username = element("input", { name: "username", autocomplete: "username", value: session.email, hidden: "" });
  const shown = element("input", { type: "checkbox" });
  shown.onchange = (): void => void (password.type = shown.checked ? "text" : "password");
  const unanswered = new Set<string>();

  async function submit(): Promise<Refusal> {
    const typed = password.value;
    if (!typed) return [words.empty, password];
    if (new TextEncoder().encode(typed).length > MAX_BYTES) return [words.long, password];
    const reply = await session.ask("PUT", "/user", { password: typed });
    const code = reply.body.error_code;
    if (reply.status === 0 || reply.status >= 500) unanswered.add(typed);
    // An earlier attempt whose response was lost may already have set this password.
    if (reply.ok || (code === "same_password" && unanswered.has(typed))) return done(session);
    if (code === "same_password") return [words.same, password];
    if (code === "weak_password") return [whyWeak(reply), password];
    if (code !== "insufficient_aal") return refusalOf(reply);
    const read = await session.readFactors();
    return read.ok ? askFactor(session) : refusalOf(read);
  }
  const parts = [username, label, password, element("label", { class: "tick" }, shown, words.show)];
  show(
    words.passwordTitle,
    lead(filled(words.passwordLead, { email: session.email })),
    form(parts, words.setPassword, submit),
  );
}

function askFactor(session: Session): undefined {
  if (!session.factors.some(({ factor_type }) => factor_type === "totp")) return giveUp(words.stuck);
  const [label, code] = field(words.factor, { name: "totp", inputmode: "numeric", autocomplete: "one-time-code" });
  async function submit(): Promise<Refusal> {
    const digits = compact(code.value).replace(/\p{P}/gu, "");
    const reply = /^\d{6}$/.test(digits) ? await session.passFactor(digits) : undefined;
    if (!reply || /^mfa_(verification_failed|challenge_expired|ip_address)/.test(reply.body.error_code ?? ""))
      return [words.wrongFactor, code];
    // Staff may have removed the authenticator meanwhile.
    return reply.ok || reply.status === 404 ? askPassword(session) : refusalOf(reply);
  }
  show(words.factorTitle, lead(words.factorLead), form([label, code], words.continue, submit));
}

/** Takes the customer from a link or code that GoTrue has accepted to a new password. */
export function beginPassword(session: Session, signedInAt: URL | undefined): undefined {
  endSession();
  current = session;
  landing = signedInAt;
  return current.factors.length > 0 ? askFactor(current) : askPassword(current);
}
