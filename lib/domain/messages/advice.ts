import type { Advice } from "@/lib/domain/languages/words";
import type { LinkType } from "@/lib/domain/link/types";

// The advice for the customer that goes with each note for staff. It fills {{advice}}.
const FOR_NOTE: Record<string, Advice> = {
  needs_authenticator: "second_factor",
  password_discarded: "set_password",
  ends_email_change: "ends_change",
  replaces_link: "newest_only",
};

/** `noted` holds the codes of the link's notes. */
export function adviceFor(type: LinkType, noted: string[], needsBoth: boolean | undefined): Advice[] {
  const other = type === "email_change_new" ? "also_current_address" : "also_new_address";
  const pair = noted.includes("old_address_unproved") ? "also_same_address" : other;
  const change: Advice[] = needsBoth === false ? [] : [needsBoth ? pair : "perhaps_two"];
  return [...change, ...noted.flatMap((code) => FOR_NOTE[code] ?? [])];
}

/** The link is useless without this advice, so it is added even to a template that has no {{advice}}. */
export function isEssential(advice: Advice): boolean {
  return advice !== "newest_only" && advice !== "ends_change";
}
