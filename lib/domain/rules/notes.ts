import type { RouteField } from "@/lib/domain/link/link-url";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import type { NextStep, Problem } from "@/lib/domain/result/result";
import type { NoteCode } from "@/lib/domain/result/unlogged-codes";
import { ago } from "@/lib/domain/text/time";
import type { PendingLink } from "./pending";

interface Wording extends Omit<Problem, "code"> {
  /** Notes of one cause are shown as one. */
  cause?: "unconfirmed" | "earlier link" | "landing" | "route";
  /** The short wording, used after another note with the same cause. */
  also?: string;
}

export type Note = Wording & { code: NoteCode };

const BOTH: NextStep = { label: "Switch to both links", do: "fill", values: { type: "email_change" } };
const DISCARD: NextStep = { label: "Discard that password and generate a new link", do: "discard_password" };

const ROUTE_NAMES: Record<RouteField, string> = {
  publicAuthUrl: "public auth URL",
  confirmRoute: "confirm route",
  continuePageUrl: "continue page",
};

function described({ madeAt, own }: PendingLink, now: number): string {
  return `${own ? `link (${TYPE_LABELS[own.type]})` : "link"} generated ${ago(madeAt, now)}${own ? ` by ${own.staff}` : ""}`;
}

const isOrMayBe = ({ sure }: PendingLink): string => (sure ? "is still" : "may still be");

/** Everything worth knowing about a link that works, most serious first. docs/stops-and-notes.md lists each. */
export const NOTES = {
  old_address_unproved: (email: string, gets: "new address" | "nobody"): Wording => ({
    cause: "unconfirmed",
    message:
      gets === "nobody"
        ? `${email} was never confirmed and may belong to a stranger. Send nothing there, and check who is asking.`
        : `${email} was never confirmed and may belong to a stranger. Send nothing there, because its link can sign someone in. That link goes to the new email instead, so check who is asking.`,
  }),
  leaving_unproved: (email: string): Wording => ({
    cause: "unconfirmed",
    message: `${email} was never confirmed, and the account is changing to another email. If it was mistyped, a link sent there could let a stranger in.`,
  }),
  either_link_moves: (): Wording => ({
    message:
      "This project confirms emails automatically. Either link changes the email and signs in whoever opens it. The current email may be unverified, so send nothing there if it was mistyped.",
  }),
  password_ignored: (mayDiscard: boolean | null): Wording => ({
    cause: "unconfirmed",
    message: `This unconfirmed account already exists, so Supabase ignores the password typed here. Only an admin can replace it.${mayDiscard === null ? "" : " The link activates any existing password, which a stranger may have chosen."}`,
    steps: mayDiscard ? [DISCARD] : undefined,
  }),
  unknown_password: (mayDiscard: boolean, inUse: boolean): Wording => ({
    cause: "unconfirmed",
    message: inUse
      ? "This account is in use, but its email is unconfirmed. If the email was mistyped, this link could let a stranger in. The link also activates any existing password."
      : "This account is unconfirmed. The link confirms it and activates any password from the sign-up, which a stranger may have chosen.",
    also: "The link also activates any password chosen at sign-up.",
    steps: mayDiscard ? [DISCARD] : undefined,
  }),
  password_replaced: (): Wording => ({
    cause: "unconfirmed",
    message: "The password typed here replaces this unconfirmed account’s password.",
  }),
  password_discarded: (): Wording => ({
    cause: "unconfirmed",
    message: "Any existing password is discarded. The customer will need to set a new one.",
  }),
  role_unusable: (role: string): Wording => ({
    message: `This account’s database role is ${role ? `“${role}”` : "empty"}. The link signs the customer in, but the app’s queries will probably be refused. Ask the project’s developers to set the role, usually to “authenticated”.`,
  }),
  separate_account: (cause: "former" | "unexplained", holder?: string): Wording => ({
    message:
      cause === "former"
        ? `${holder ? `The account ${holder}` : "Another account"} used to have this email, and still lists it as an identity. This link is for a separate account, without that account’s data.`
        : "Another account also uses this email. This link is for a separate account, without that account’s data.",
  }),
  route_unused: (wrong: RouteField[]): Wording => ({
    cause: "route",
    message: [
      `The ${wrong.map((field) => ROUTE_NAMES[field]).join(" and ")} failed ${wrong.length > 1 ? "their checks, so this link does not use them" : "its check, so this link does not use it"}.`,
      wrong.includes("continuePageUrl") && "A mail scanner or a chat preview could use up the link.",
      wrong.includes("confirmRoute") && "If the app needs that route, the customer may arrive signed out.",
      "An admin can fix this under Settings.",
    ]
      .filter(Boolean)
      .join(" "),
  }),
  password_not_set: (why: "check" | "factor"): Wording => ({
    cause: "route",
    message: `${why === "check" ? "The continue page failed its check for setting passwords" : "The continue page does not support this account’s second factor"}, so this link only signs the customer in. The app must then ask for the new password.`,
  }),
  sign_in_page_fails: (): Wording => ({
    cause: "route",
    message:
      "The continue page failed its check for signing people in, so the customer may arrive signed out. An admin can fix this under Settings.",
  }),
  page_outdated: (): Wording => ({
    cause: "route",
    message:
      "The installed continue page is too old for this link’s redirect or token. The link skips the page, so a mail scanner could use it up. An admin can download the page again under Settings.",
  }),
  link_host: (base: string): Wording => ({
    cause: "route",
    message: `The link points to ${base}, which customers may not be able to reach.${base.startsWith("http:") ? " It is also unencrypted (http:)." : ""} An admin can set the public auth URL under Settings.`,
  }),
  site_url_next: (): Wording => ({
    cause: "landing",
    message:
      "The confirm route will send the customer to the Site URL, which browsers cannot open. Ask the project's developers to fix the Site URL.",
  }),
  landing_not_one_url: (lands: string, fault: string, isSiteUrl: boolean): Wording => ({
    cause: "landing",
    message: `This link lands on ${lands}, which ${fault}. The customer will probably not reach the app. ${isSiteUrl ? "Set a redirect, and ask the project’s developers to make the Site URL a single URL." : "Change the redirect."}`,
  }),
  redirect_differs: (asked: string, lands: string): Wording => ({
    cause: "landing",
    message: `Supabase ignored the redirect ${asked}. This link lands on ${lands}.`,
  }),
  redirect_local: (): Wording => ({
    cause: "landing",
    message:
      "This link lands on localhost, which a customer’s device cannot reach. If this project is only for development, an admin can untick Production under Settings.",
    also: "The customer cannot reach your app on localhost.",
  }),
  redirect_fragment: (): Wording => ({
    cause: "landing",
    message:
      "This link lands on a URL that contains a #. Supabase adds the session after a second #, where the app will not find it.",
  }),
  redirect_ignored: (by: "route" | "page"): Wording => ({
    cause: "landing",
    message:
      by === "route"
        ? "The app’s confirm route ignores the redirect, so the app decides where the customer lands."
        : "The installed continue page is out of date. After setting a password, the customer lands on the sign-in page instead of this redirect. An admin can download the page again under Settings.",
  }),
  route_skipped: (): Wording => ({
    cause: "landing",
    message:
      "This link goes straight to another site, where your app cannot sign the customer in. That site must read the session from the URL.",
  }),
  metadata_large: (): Wording => ({
    message:
      "This account's metadata is so large that a proxy or browser may refuse the link's redirect. If the link fails, give the customer the code.",
  }),
  sso_twin: (): Wording => ({
    message: "A company (SSO) account has the same email. This link is for the account that does not use SSO.",
  }),
  sso_twin_new: (newEmail: string): Wording => ({
    message: `A company (SSO) account already has ${newEmail}. After the change, two accounts will share that email.`,
  }),
  similar_email: (email: string): Wording => ({
    message: `This link creates a new account, but ${email} already has one. Check for a typing mistake.`,
    steps: [{ label: `Use ${email}`, do: "fill", values: { email } }],
  }),
  claim_unchecked: (): Wording => ({
    message:
      "Supabase did not say whether another account uses this email for a linked sign-in. If so, the customer will have two accounts.",
  }),
  sso_unchecked: (): Wording => ({
    message:
      "Linkdesk could not check whether a company (SSO) account has this email. If so, the customer will have two accounts.",
  }),
  needs_authenticator: (factor: string, removable: string | null): Wording => ({
    message: `To change the password, the customer will need their ${factor}.`,
    steps: removable ? [{ label: `Remove the ${removable}…`, do: "remove_authenticator" }] : [],
  }),
  still_anonymous: (): Wording => ({
    message:
      "This is an anonymous (guest) account. The link signs the customer in, but the account stays anonymous and cannot set a password.",
  }),
  email_sign_in_off: (): Wording => ({
    message: "Email sign-in is off in this project. The link works, but the customer cannot sign in with a password.",
  }),
  ends_email_change: (newEmail: string, change: PendingLink): Wording => ({
    message: `An email change to ${newEmail} ${isOrMayBe(change)} pending. Using this link cancels that change.`,
  }),
  change_corrected: (pending: string): Wording => ({
    cause: "earlier link",
    message: `An email change to ${pending} was already started. Its links are replaced, so they cannot confirm the new email.`,
  }),
  change_unchecked: (): Wording => ({
    cause: "earlier link",
    message:
      "Linkdesk could not check for a pending email change. To be safe, it replaces any earlier email change links.",
  }),
  change_restarts: (): Wording => ({
    cause: "earlier link",
    message:
      "This restarts an email change that was already requested. If the other link was already used, generate both links again.",
    steps: [BOTH],
  }),
  new_link_moves: (): Wording => ({
    message:
      "In a browser, the change also needs the link for the current email. But until that link is generated, someone could change the email with this link alone.",
    steps: [BOTH],
  }),
  other_link_needed: (): Wording => ({
    message: "The email does not change until the link for the new email is used too.",
    steps: [BOTH],
  }),
  links_needed_unknown: (): Wording => ({
    message: "Linkdesk could not read Supabase’s settings. The change may need both links, or only one.",
    steps: [BOTH],
  }),
  replaces_link: (pending: PendingLink, now: number, done: boolean): Wording => ({
    cause: "earlier link",
    message: done
      ? `The earlier ${described(pending, now)} no longer works.`
      : `A ${described(pending, now)} ${isOrMayBe(pending)} pending. The new link replaces it.`,
  }),
  ends_other_link: (pending: PendingLink, now: number): Wording => ({
    cause: "earlier link",
    message: `Another ${described(pending, now)} ${isOrMayBe(pending)} pending. Once the customer gets in with either link, the other stops working.`,
  }),
  second_factor: (factor: string): Wording => ({
    message: `After using this link, the customer may still be asked for their ${factor}.`,
  }),
  metadata_ignored: (): Wording => ({
    cause: "unconfirmed",
    message: "This account already exists, so Supabase ignores the user metadata in this invitation.",
    also: "Supabase ignores the user metadata typed here.",
  }),
  metadata_merged: (): Wording => ({
    cause: "unconfirmed",
    message: "This account already exists. The user metadata typed here is merged into its existing metadata.",
    also: "The user metadata typed here is merged into its existing metadata.",
  }),
  linked_sign_in_stays: (providers: string): Wording => ({
    message: `The account stays linked to ${providers}. Anyone who can sign in that way can still get in after the change.`,
  }),
  linked_sign_in: (providers: string): Wording => ({
    message: `This account is linked to ${providers}, so the customer may be able to sign in that way. Supabase does not show whether they also have a password.`,
  }),
  one_link_only: (): Wording => ({
    message: "Secure email change is off in this project, so only the new email gets a link.",
  }),
  language_missing: (wanted: string | undefined, used: string): Wording => ({
    message: wanted
      ? `This customer’s language is ${wanted}, but Linkdesk has no messages in ${wanted}. It uses ${used} instead.`
      : `The field “language” is not a known language, so Linkdesk uses ${used}. Give a code such as fr or pt-BR.`,
  }),
  not_translated: (wanted: string): Wording => ({
    message: `The project’s own English message was sent, because it has not been translated into ${wanted}. An admin can translate it on the Messages tab of Settings.`,
  }),
  fields_ignored: (names: string[], unnamed: number): Wording => ({
    message: `Linkdesk ignored these fields, because this call does not use them: ${[...names, ...(unnamed > 0 ? [`${unnamed} not listed here`] : [])].join(", ")}.`,
  }),
  // Last, since it is the same for every account until an admin acts on it.
  no_password_page: (mayEdit: boolean): Wording => ({
    message: `This link signs the customer in, but does not open a password page. ${mayEdit ? "Set one" : "An admin can set one"} on the App tab of Settings.`,
  }),
} satisfies Record<NoteCode, (...facts: never[]) => Wording>;

export function note<Code extends keyof typeof NOTES>(code: Code, ...facts: Parameters<(typeof NOTES)[Code]>): Note {
  return { code, ...(NOTES[code] as (...facts: unknown[]) => Wording)(...facts) };
}

/** Merges notes into one for each cause, most serious first. A merged note has the code of its most serious part. */
export function foldNotes(notes: Note[]): Problem[] {
  const order = Object.keys(NOTES);
  const byCause = new Map<string, Problem>();
  for (const each of notes.toSorted((one, other) => order.indexOf(one.code) - order.indexOf(other.code))) {
    const { code, cause = code, message, also = message, steps } = each;
    const first = byCause.get(cause);
    byCause.set(
      cause,
      first
        ? { ...first, message: `${first.message} ${also}`, steps: first.steps ?? steps }
        : { code, message, ...(steps && { steps }) },
    );
  }
  return [...byCause.values()];
}
