import { isLinkChoice, LINKS_IN_WORDS } from "@/lib/domain/link/types";
import { changeInWords, isPolicyField, listChangeInWords } from "@/lib/domain/policy/changes";
import { counted } from "@/lib/domain/text/time";
import { causeInWords } from "./causes";
import { type Detail, detailOf, readJson } from "./detail";
import { type ACTION_LABELS, actionLabel, DESK, type EventRow, linkTypeOf, TERMINAL } from "./event";

const linkOf = ({ type }: Detail, account: string): string =>
  `${isLinkChoice(type) ? LINKS_IN_WORDS[type] : "a link"} for ${account}`;
/** Each of the two links of an email change is mailed separately, and with a lost mailbox there is only one. */
const oneLinkOf = (detail: Detail, account: string): string =>
  detail.type === "email_change" ? `an email change link for ${account}` : linkOf(detail, account);
const rowsOf = ({ rows }: Detail): string => counted(Number(rows ?? 0), "row");
const requestOf = ({ asker = "someone", what = "do something" }: Detail): string =>
  `the request from ${asker} to ${what}`;
const memberOf = ({ member }: Detail): string => member ?? "a staff member";

function accessInWords(role = "staff", projects: string | undefined): string {
  const listed = readJson(projects);
  if (Array.isArray(listed)) return `${role} in ${listed.join(", ") || "no project"}`;
  return projects ? `${role} in all projects` : role;
}

function signInWay({ method, factor, address: email }: Detail): string {
  if (method === "company") return `in with the company account ${email ?? ""}`.trimEnd();
  if (!factor) return method ? "in with a password" : "in";
  return `in with a password and ${/recovery/.test(factor) ? "a recovery code" : "an authenticator"}`;
}

function filtersInWords({ q, account, staff, type, outcome, from, to }: Detail): string {
  const parts = [
    q && `matching “${q}”`,
    account && `for ${account}`,
    staff && `by ${staff}`,
    type && `of the type “${actionLabel(isLinkChoice(type) ? `link.${type}` : type)}”`,
    outcome && `with the outcome ${outcome}`,
    from && `from ${from}`,
    to && `to ${to}`,
  ].filter(Boolean);
  return parts.length > 0 ? `audit log events ${parts.join(", ")}` : "the whole audit log";
}

/** The verb as in "tried to…", its past tense, and the rest of the sentence. */
type Phrase = [verb: string, past: string, rest: string];

const HALTS: Record<string, [string, string]> = {
  paused: ["pause", "paused"],
  cancelled: ["cancel", "cancelled"],
  revoked: ["revoke", "revoked"],
};

const APP_TEST_RESULTS: Record<string, string> = {
  passed: ", and the test passed",
  failed: ", and the test failed",
  unclear: ", and Linkdesk could not tell whether they work",
};

const PHRASES: Record<keyof typeof ACTION_LABELS, (detail: Detail, account: string) => Phrase> = {
  "link.send": (detail, account) => [
    "send",
    "sent",
    oneLinkOf(detail, account) + (detail.to && detail.to !== account ? ` to ${detail.to}` : ""),
  ],
  "link.revoke": (detail, account) => ["revoke", "revoked", linkOf(detail, account)],
  "link.shorten": (detail, account) => [
    "set",
    "set",
    `${linkOf(detail, account)} to expire ${detail.minutes ? `in ${counted(Number(detail.minutes), "minute")}` : "earlier"}`,
  ],
  "link.notice": (detail, account) => ["notify", "notified", `the account owner about ${oneLinkOf(detail, account)}`],
  "account.replace_password": (_, account) => ["replace", "replaced", `the password of ${account}`],
  "account.discard_password": (_, account) => ["discard", "discarded", `the password of ${account}`],
  "account.lift_ban": (_, account) => ["lift", "lifted", `the ban on ${account}`],
  "account.confirm": ({ password }, account) => [
    "confirm",
    "confirmed",
    `the email ${account}${password === "kept" ? ", keeping the password that was set before" : ""}`,
  ],
  "account.remove_factor": ({ factor }, account) => [
    "remove",
    "removed",
    `${!factor || factor === "totp" ? "an authenticator" : `a second factor (${factor})`} from ${account}`,
  ],
  "account.remove_passkey": (_, account) => ["remove", "removed", `a passkey from ${account}`],
  "account.force_reset": (_, account) => ["force", "forced", `a password reset for ${account}`],
  "account.lost_mailbox": ({ newEmail }, account) => [
    "declare",
    "declared",
    `the mailbox ${account} lost, so that the email change needs only the link for ${newEmail ?? "the new email"}`,
  ],
  "approval.ask": ({ what = "do something" }) => ["ask", "asked", `for approval to ${what}`],
  "approval.approve": (detail) => ["approve", "approved", requestOf(detail)],
  "approval.decline": (detail) => ["decline", "declined", requestOf(detail)],
  "approval.withdraw": (detail) => ["withdraw", "withdrew", requestOf(detail)],
  "approval.use": ({ answeredBy = "an admin", what = "do something" }) => [
    "use",
    "used",
    `the approval from ${answeredBy} to ${what}`,
  ],
  "approval.lapse": (detail) => ["close", "closed", `${requestOf(detail)}, which had expired`],
  "token.add": ({ token = "", types = "links", sendOnly, days }) => [
    "create",
    "created",
    `the ${sendOnly === "true" ? "send-only " : ""}token ${token} for ${types}${days ? `, valid for ${counted(Number(days), "day")}` : ""}`,
  ],
  "token.revoke": ({ token = "" }) => ["revoke", "revoked", `the token ${token}`],
  "token.refuse": ({ field }) => ["call", "called", field ? `the API with an invalid ${field}` : "the API"],
  "bulk.start": (detail) => [
    "start",
    "started",
    `a bulk run${detail.rows ? ` of ${rowsOf(detail)}` : ""}${isLinkChoice(detail.type) ? `, with ${LINKS_IN_WORDS[detail.type]} for each row` : ""}${detail.mail === "true" ? ", sent by Linkdesk" : ""}`,
  ],
  "bulk.invite_again": () => ["invite", "invited", "people from a bulk run again"],
  "bulk.reopen": (detail) => ["retry", "retried", `${rowsOf(detail)} of a bulk run`],
  "bulk.halt": ({ as = "" }) => [...(HALTS[as] ?? ["stop", "stopped"]), "a bulk run"],
  "bulk.resume": () => ["resume", "resumed", "a bulk run"],
  "record.break": () => ["find", "found", "that the audit log failed its integrity check"],
  "playground.create": (_, account) => ["create", "created", `the test account ${account}`],
  "playground.redeem": (_, account) => ["use", "used", `a test link for ${account}`],
  "playground.password": (_, account) => ["set", "set", `a test password for ${account}`],
  "playground.delete": (_, account) => ["delete", "deleted", `the test account ${account}`],
  "playground.reset": () => ["reset", "reset", "the sandbox"],
  "app.test": ({ app = "the app", result }, account) => [
    "test",
    "tested",
    `links for ${account} at ${app}${APP_TEST_RESULTS[result ?? ""] ?? ""}`,
  ],
  "app.test_account": (_, account) => ["create", "created", `the account ${account} for the app test`],
  "app.test_link": (_, account) => [
    "generate",
    "generated",
    `a test link for ${account}, to open in their own browser`,
  ],
  "app.test_answer": ({ app = "the app", signedIn }, account) => [
    "report",
    "reported",
    `that a test link ${signedIn === "true" ? "signed" : "did not sign"} ${account} in at ${app}`,
  ],
  "app.test_end": (_, account) => ["revoke", "revoked", `the sessions and links of the test account ${account}`],
  "access.refuse": ({ permission }) => [
    "do",
    "did",
    permission ? `something that needs the permission “${permission}”` : "something that is not allowed",
  ],
  "policy.save": () => ["save", "saved", "the settings"],
  "mail.test": () => ["send", "sent", "themselves a test email"],
  "staff.sign_in": (detail) => ["sign", "signed", signInWay(detail)],
  "staff.sign_out": () => ["sign", "signed", "out"],
  "staff.add": (detail) => ["add", "added", `${memberOf(detail)} as ${accessInWords(detail.role, detail.projects)}`],
  "staff.set_up": ({ role }) => ["set", "set", role ? "up their account as the first admin" : "up their account"],
  "staff.change": (detail) => [
    "change",
    "changed",
    `${memberOf(detail)}${detail.roleWas ? ` from ${accessInWords(detail.roleWas, detail.projectsWas)}` : ""} to ${accessInWords(detail.role, detail.projects)}`,
  ],
  "staff.reset": (detail) => ["reset", "reset", `the sign-in of ${memberOf(detail)}`],
  "staff.disable": (detail) => ["disable", "disabled", memberOf(detail)],
  "staff.enable": (detail) => ["enable", "enabled", memberOf(detail)],
  "staff.enrol": () => ["add", "added", "an authenticator to their account"],
  "staff.change_password": () => ["change", "changed", "their password"],
  "staff.passwords": ({ passwords }) => ["switch", "switched", `password sign-in ${passwords ?? "over"}`],
  "history.export": (detail) => ["export", "exported", filtersInWords(detail)],
};

function phraseOf({ action, account_email, account_id }: EventRow, detail: Detail): Phrase {
  const type = linkTypeOf(action);
  const account = account_email ?? account_id ?? "an account";
  if (detail.again) return ["invite", "invited", `${account} again`];
  if (isLinkChoice(type))
    return [
      "generate",
      "generated",
      linkOf({ type }, account) + (detail.newEmail ? ` (new email: ${detail.newEmail})` : ""),
    ];
  return Object.hasOwn(PHRASES, action)
    ? PHRASES[action as keyof typeof PHRASES](detail, account)
    : ["do", "did", `“${action}”`];
}

function actorInWords({ staff }: EventRow): string {
  if (staff === DESK.email) return "Linkdesk";
  if (staff?.startsWith("token:")) return staff.replace("token:", "The token ");
  return staff === TERMINAL.email ? "Someone at the server’s terminal" : (staff ?? "An unknown person");
}

function policyChanges(detail: Detail): string[] {
  const changes = Object.entries(detail).flatMap(([field, text = ""]) => {
    if (!isPolicyField(field)) return [];
    const now = readJson(text);
    return now === undefined
      ? listChangeInWords(field, text)
      : changeInWords(field, now, readJson(detail[`${field}Was`]));
  });
  return changes.length > 0 ? changes : ["Nothing changed."];
}

/** Sentences about the cause, the outcome and the circumstances of an event. */
function remarksOn(event: EventRow, detail: Detail): string[] {
  const makesLink = linkTypeOf(event.action) !== "";
  return [
    detail.cause && `${causeInWords(detail.cause)}.`,
    event.outcome === "unknown" && "It may or may not have taken effect.",
    event.outcome === "withheld" && "Supabase generated the link, but Linkdesk did not show it to anyone.",
    detail.lastLogged && "Similar refusals are not logged for up to 15 minutes after this one.",
    detail.answer && `Note to the requester: “${detail.answer}”`,
    detail.approval && makesLink && "An approval was used.",
    detail.oldHalf && "Only the new email got a link.",
    detail.run && makesLink && "Part of a bulk run.",
    detail.setupEnded && `This also revoked the set-up links for ${detail.setupEnded}.`,
    detail.oneLinkMoves && "One link is enough to complete this email change.",
    // This comes before the list of changes, which a post to the webhook cuts short.
    detail.how && `This loosens the policy. ${detail.how}`,
  ].filter((remark): remark is string => Boolean(remark));
}

function subjectOf({ link, run, server }: Detail): string {
  return [link && `Link #${link}`, run && `Run ${run}`, server && `For ${server}`].filter(Boolean).join(" · ");
}

/** `sentence` says who did what, `more` gives any cause and changes, and `about` names the link, run or server. */
export function describeEvent(event: EventRow): { sentence: string; more: string[]; about: string } {
  const detail = detailOf(event);
  const [verb, past, rest] = phraseOf(event, detail);
  const done = event.outcome === "ok" || event.action === "record.break";
  const changes = done && event.action === "policy.save" ? policyChanges(detail).filter(Boolean) : [];
  return {
    sentence: `${actorInWords(event)} ${done ? past : `tried to ${verb}`} ${rest}.`,
    about: subjectOf(detail),
    more: [...remarksOn(event, detail), ...changes],
  };
}
