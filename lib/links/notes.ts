import type { Problem } from "@/lib/result";
import { ago } from "@/lib/text/time";
import type { PendingLink } from "./pending";
import { TYPE_LABELS } from "./types";

type Wording = Omit<Problem, "code">;

const BOTH = { label: "Switch to both links", do: "fill", values: { type: "email_change" } } as const;

function described({ madeAt, own }: PendingLink, now: number): string {
  return `${own ? `link (${TYPE_LABELS[own.type]})` : "link"} made ${ago(madeAt, now)}${own ? ` by ${own.staff}` : ""}`;
}

/** Everything worth knowing about a link that works. docs/stops-and-notes.md lists each. */
export const NOTES = {
  replaces_link: (pending: PendingLink, now: number, done: boolean): Wording => ({
    message: done
      ? `The earlier ${described(pending, now)} has now ended.`
      : `A ${described(pending, now)} is still pending. This one ends it.`,
  }),
  ends_other_link: (pending: PendingLink, now: number): Wording => ({
    message: `Another ${described(pending, now)} is pending too. Whichever is used first ends the other.`,
  }),
  needs_authenticator: (admin: boolean): Wording => ({
    message: "They will need their authenticator: the password cannot be changed without it.",
    steps: admin ? [{ label: "Remove the authenticator…", do: "remove_authenticator" }] : [],
  }),
  second_factor: (): Wording => ({
    message: "This link does not stand in for their authenticator. The app may still ask for it.",
  }),
  password_ignored: (): Wording => ({
    message:
      "This unconfirmed account already exists, so Supabase ignores the password typed here and keeps the one it has. Only an admin can set this one in its place.",
  }),
  password_replaced: (): Wording => ({
    message: "The password of this unconfirmed account is replaced with the one typed here.",
  }),
  unknown_password: (mayDiscard: boolean): Wording => ({
    message:
      "This account is unconfirmed. Confirming it by this link activates any password chosen by whoever signed up, who may be a stranger.",
    steps: mayDiscard ? [{ label: "Discard that password and make a new link", do: "discard_password" }] : undefined,
  }),
  password_discarded: (): Wording => ({
    message: "Any password that this account had is discarded. They will need to set one.",
  }),
  metadata_ignored: (): Wording => ({
    message: "This account already exists, so Supabase ignores the user metadata of a further invitation.",
  }),
  metadata_merged: (): Wording => ({
    message: "This account already exists. The user metadata is merged into what it has.",
  }),
  metadata_large: (): Wording => ({
    message:
      "This account's metadata is so large that a proxy or browser may refuse the link's redirect. If so, have them use the code.",
  }),
  no_password_yet: (providers: string): Wording => ({
    message: `They have signed in only with ${providers}, which may be all that they need. A reset adds a password.`,
  }),
  email_sign_in_off: (): Wording => ({
    message: "Email sign-in is off in this project. The link signs them in, but a password will not.",
  }),
  sso_twin: (): Wording => ({
    message: "A company (SSO) account has the same address. This link opens the other one, which does not use SSO.",
  }),
  sso_unchecked: (): Wording => ({
    message:
      "The account search did not answer, so the desk could not rule out a company (SSO) account with this address. If there is one, this is a second account.",
  }),
  ends_email_change: (newEmail: string): Wording => ({
    message: `A change of address to ${newEmail} is pending. Using this link ends both of its links.`,
  }),
  change_corrected: (pending: string): Wording => ({
    message: `A change to ${pending} was under way. Both of its links are replaced, so that neither can confirm the new address.`,
  }),
  change_unchecked: (): Wording => ({
    message: "The account search did not answer, so both links of any pending change are replaced, to be safe.",
  }),
  change_restarts: (): Wording => ({
    message:
      "This change is already pending. Its progress starts over: if the other link has been used, it must be made again.",
    steps: [BOTH],
  }),
  other_link_needed: (): Wording => ({
    message: "Nothing changes until the link for the other address is used too.",
    steps: [BOTH],
  }),
  one_link_only: (): Wording => ({
    message: "Secure email change is off in this project, so there is one link, for the new address.",
  }),
  either_link_moves: (): Wording => ({
    message: "This project confirms addresses automatically, so either link alone moves the account.",
  }),
  redirect_fragment: (): Wording => ({
    message: "The redirect has a #. Supabase adds the session after a second one, where the app will not find it.",
  }),
  redirect_local: (): Wording => ({
    message: "This link lands on localhost, which on the customer's device is not your app.",
  }),
  redirect_differs: (asked: string, lands: string): Wording => ({
    message: `Supabase did not keep the redirect ${asked}. This link lands on ${lands}.`,
  }),
  link_host: (base: string): Wording => ({
    message: `The link points to ${base}, which customers may not be able to reach. An admin can set the public auth URL under Settings.`,
  }),
} satisfies Record<string, (...facts: never[]) => Wording>;

export function note<Code extends keyof typeof NOTES>(code: Code, ...facts: Parameters<(typeof NOTES)[Code]>): Problem {
  return { code, ...(NOTES[code] as (...facts: unknown[]) => Wording)(...facts) };
}
