import type { Slot } from "@/lib/domain/account/account";

/** GoTrue's six types. */
export const LINK_TYPES = [
  "magiclink",
  "recovery",
  "invite",
  "signup",
  "email_change_current",
  "email_change_new",
] as const;
export type LinkType = (typeof LINK_TYPES)[number];

/** What staff can ask for: a type, or both links of an email change. */
export const LINK_CHOICES = [
  "magiclink",
  "recovery",
  "invite",
  "signup",
  "email_change",
  "email_change_current",
  "email_change_new",
] as const;
export type LinkChoice = (typeof LINK_CHOICES)[number];

export const TYPE_LABELS: Record<LinkChoice, string> = {
  magiclink: "Sign-in link",
  recovery: "Password reset",
  invite: "Invitation",
  signup: "Sign-up",
  email_change: "Email change",
  email_change_current: "Email change, current address",
  email_change_new: "Email change, new address",
};

/** The query parameter that tells the continue page a link's type. An app's middleware may act on `type`. */
export const TYPE_IN_QUERY = "for";

export function isLinkChoice(text: string | undefined): text is LinkChoice {
  return LINK_CHOICES.some((choice) => choice === text);
}

/** A type as someone else's link may spell it, such as `magic_link` or `Recovery`. */
export function choiceNamed(text = ""): LinkChoice | undefined {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  return LINK_CHOICES.find((choice) => letters(choice) === letters(text));
}

export function slotOf(type: LinkChoice): Slot {
  if (type === "magiclink" || type === "recovery") return "recovery";
  return type === "invite" || type === "signup" ? "confirmation" : "emailChange";
}

/** A magic link or a reset link, which changes nothing about the account until it is used. */
export const onlySignsIn = (type: LinkChoice): boolean => slotOf(type) === "recovery";
export const createsAccount = (type: LinkChoice): boolean => slotOf(type) === "confirmation";
export const changesEmail = (type: LinkChoice): boolean => slotOf(type) === "emailChange";

/** The customer is expected to choose a password once they are in. */
export const leadsToPassword = (type: LinkChoice): boolean => type === "recovery" || type === "invite";

export function typesIn(choice: LinkChoice): LinkType[] {
  return choice === "email_change" ? ["email_change_current", "email_change_new"] : [choice];
}

export const LINKS_IN_WORDS: Record<LinkChoice, string> = {
  magiclink: "a sign-in link",
  recovery: "a password reset link",
  invite: "an invitation",
  signup: "a sign-up link",
  email_change: "both links of an email change",
  email_change_current: "an email change link (current email)",
  email_change_new: "an email change link (new email)",
};
