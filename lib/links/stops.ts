import type { NextStep, Problem } from "@/lib/result";
import { moment } from "@/lib/text/time";
import { type LinkChoice, TYPE_LABELS } from "./types";

type Wording = Omit<Problem, "code"> & { steps: [NextStep, ...NextStep[]] };

const CHECK_ADDRESS: NextStep = { label: "Change the address", do: "focus", field: "email" };
const switchTo = (type: LinkChoice, label: string): NextStep => ({ label, do: "fill", values: { type } });
const askAdmin = (text: string): NextStep => ({ label: "Copy a note for an admin", do: "copy", text });

/** Every reason for which no link is handed out. docs/stops-and-notes.md lists each. */
export const STOPS = {
  no_account: (email: string): Wording => ({
    message: `No account has the address ${email}. Check the spelling, or invite them.`,
    steps: [switchTo("invite", "Invite them instead"), CHECK_ADDRESS],
  }),
  already_confirmed: (email: string): Wording => ({
    message: `${email} already has a confirmed account, so it cannot be invited or signed up. A password reset gets them in.`,
    steps: [switchTo("recovery", "Switch to password reset")],
  }),
  banned: (
    { id, email, bannedUntil: until }: { id: string; email: string; bannedUntil: number },
    admin: boolean,
  ): Wording => ({
    message: `This account is banned until ${moment(until)}, and no link works during a ban.`,
    steps: [
      admin
        ? { label: "Lift the ban…", do: "lift_ban", accountId: id }
        : askAdmin(`${email} is banned until ${moment(until)}. Can the ban be lifted?`),
    ],
  }),
  sso_only: (email: string): Wording => ({
    message: `${email} signs in through their company (SSO). No link opens that account: Supabase would make a second, empty one beside it.`,
    steps: [
      {
        label: "Copy a reply for the customer",
        do: "copy",
        text: "Your account uses your company's sign-in. Choose single sign-on (SSO) on the sign-in page; if that fails, your IT team can help.",
      },
    ],
  }),
  deleted: (): Wording => ({
    message: "This account has been deleted, and no link brings it back.",
    steps: [CHECK_ADDRESS],
  }),
  address_moved: (now: string): Wording => ({
    message: now
      ? `This account's address has just changed to ${now}.`
      : "This account no longer has an email address.",
    steps: [now ? { label: `Use ${now}`, do: "fill", values: { email: now } } : CHECK_ADDRESS],
  }),
  other_account: (): Wording => ({
    message:
      "Supabase answered for another account or type of link than you chose, so the link was withheld. The account has probably just changed.",
    steps: [{ label: "Check the account", do: "focus", field: "email" }],
  }),
  created_account: (email: string): Wording => ({
    message: `The account of ${email} vanished just now, and Supabase made a new, empty one in its place. Its link was withheld.`,
    steps: [switchTo("invite", "Invite them instead")],
  }),
  new_email_taken: (newEmail: string): Wording => ({
    message: `${newEmail} belongs to another account, so this one cannot move there.`,
    steps: [
      { label: "Change the new address", do: "focus", field: "newEmail" },
      { label: "Look up that account", do: "fill", values: { email: newEmail, type: "recovery" } },
    ],
  }),
  secure_change_off: (): Wording => ({
    message:
      "Secure email change is off in this project, so there is no link for the current address. The one for the new address is enough.",
    steps: [switchTo("email_change_new", "Switch to the new address's link")],
  }),
  redirect_incomplete: (whole: string | undefined): Wording => ({
    message: "The redirect needs its scheme and host. Without them Supabase drops it.",
    steps: [
      whole
        ? { label: `Use ${whole}`, do: "fill", values: { redirectTo: whole } }
        : { label: "Complete the redirect", do: "focus", field: "redirectTo" },
    ],
  }),
  redirect_dropped: (lands: string): Wording => ({
    message: `This redirect is not on the project's allow list, so the customer would land on ${lands}. The list is under Authentication → URL Configuration in Supabase, or GOTRUE_URI_ALLOW_LIST; there * stops at a slash or dot, and ** does not.`,
    steps: [
      { label: "Change the redirect", do: "focus", field: "redirectTo" },
      { label: "Land on the site URL", do: "fill", values: { redirectTo: "" } },
    ],
  }),
  protected: (email: string): Wording => ({
    message: `${email} is protected: only an admin may act on it.`,
    steps: [askAdmin(`${email} is a protected account. Can you make the link?`)],
  }),
  protection_unchecked: (email: string): Wording => ({
    message:
      "The account search did not answer, so the desk cannot tell whether this account is protected, and this link would change it. Try again in a moment.",
    steps: [askAdmin(`The search is down. Can you make the link for ${email}?`)],
  }),
  type_not_allowed: (type: LinkChoice, email: string): Wording => ({
    message: `In this project only admins may make this type of link (${TYPE_LABELS[type]}).`,
    steps: [askAdmin(`Can you make this link for ${email}: ${TYPE_LABELS[type]}?`)],
  }),
} satisfies Record<string, (...facts: never[]) => Wording>;

export function stop<Code extends keyof typeof STOPS>(code: Code, ...facts: Parameters<(typeof STOPS)[Code]>): Problem {
  return { code, ...(STOPS[code] as (...facts: unknown[]) => Wording)(...facts) };
}
