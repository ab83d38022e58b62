import type { Mover } from "@/lib/domain/account/account";
import { type LinkChoice, TYPE_LABELS } from "@/lib/domain/link/types";
import type { StopCode } from "@/lib/domain/result/codes";
import type { NextStep, Problem } from "@/lib/domain/result/result";
import { type NoMailbox, noMailboxMessage, whyNoMailbox } from "@/lib/domain/text/no-mailbox";
import { moment } from "@/lib/domain/text/time";

type Wording = Omit<Problem, "code"> & { steps: [NextStep, ...NextStep[]] };

const CHECK_EMAIL: NextStep = { label: "Edit the email", do: "focus", field: "email" };
const CHECK_NEW_EMAIL: NextStep = { label: "Edit the new email", do: "focus", field: "newEmail" };
const CHECK_REDIRECT: NextStep = { label: "Edit the redirect", do: "focus", field: "redirectTo" };
const switchTo = (type: LinkChoice, label: string): NextStep => ({ label, do: "fill", values: { type } });
const lookUp = (email: string, label: string): NextStep => ({ label, do: "fill", values: { email } });
export const askAdmin = (text: string): NextStep => ({ label: "Copy a note for an admin", do: "copy", text });
export const ASK_APPROVAL: NextStep = { label: "Ask for approval", do: "ask" };
const askDevelopers = (text: string): NextStep => ({ label: "Copy a note for the developers", do: "copy", text });
const askWhoseIdentity = (email: string): NextStep =>
  askDevelopers(
    `Supabase says that ${email} is taken, but no user has that email. Which row of auth.identities has that email?`,
  );
const SEPARATE_ACCOUNT: NextStep = { label: "Create a separate account anyway", do: "separate_account" };

/** GoTrue's API gives the same answer for both. */
const IDENTITY_CAUSES =
  "That account either uses the email for a linked sign-in, such as Google, or had the email before someone changed it in the database.";

const correcting = ({ meant }: NoMailbox): Wording["steps"] =>
  meant ? [lookUp(meant, `Use ${meant}`), CHECK_EMAIL] : [CHECK_EMAIL];

const UNCHECKED = {
  sso: ". There may be a company (SSO) account with this email, but links do not work for SSO accounts",
  sign_in: " as its main email. Supabase did not say whether an account uses it for a linked sign-in",
};

const MOVES_ALONE = {
  "links seen": "You would see the links, and could complete this email change without the account’s owner.",
  autoconfirm: "This project confirms emails automatically, so a single link completes an email change.",
  "secure change off": "Secure email change is off in this project, so a single link completes an email change.",
  unknown: "Linkdesk could not read Supabase’s settings, so a single link may complete this email change.",
};

const SITE_URL_PLACE =
  "The Site URL is set under Authentication → URL Configuration in Supabase, or as GOTRUE_SITE_URL.";

/** Every reason for which staff get no link. docs/stops-and-notes.md lists each. */
export const STOPS = {
  no_account: (email: string, unless?: "sso" | "sign_in", changesUnseen?: boolean, similar?: string): Wording => {
    const fault = whyNoMailbox(email);
    if (fault)
      return { message: `No account has the email ${email}. ${noMailboxMessage(fault)}`, steps: correcting(fault) };
    const scope = changesUnseen ? " as its current email" : "";
    const advice = changesUnseen
      ? "An account may be changing to this email, and an invitation would break that change. Before you invite the customer, check the spelling and ask whether they had another email."
      : "Check the spelling, or invite them.";
    const invite = switchTo("invite", "Invite them instead");
    return {
      message: `No account has the email ${email}${unless ? UNCHECKED[unless] : scope}. ${advice}`,
      steps: similar ? [lookUp(similar, `Use ${similar}`), invite] : [invite, CHECK_EMAIL],
    };
  },
  no_mailbox: (email: string, fault: NoMailbox): Wording => ({
    message: `Linkdesk cannot create an account for ${email}. ${noMailboxMessage(fault)}`,
    steps: correcting(fault),
  }),
  address_pending: (email: string, { email: from, sure, banned }: Mover): Wording => {
    const values = { email: from, type: "email_change", newEmail: email } as const;
    const other = lookUp(from, "Look up that account");
    return {
      message: sure
        ? `The account ${from} is changing its email to ${email}. Creating a new account with this email would break that change. Finish the change, or revoke it.`
        : `The account ${from} started changing its email to ${email}, but has not finished. If that change is still pending, creating a new account with this email would break it. Start the change again, or revoke it.`,
      steps: banned ? [other] : [{ label: "Generate the email change links again", do: "fill", values }, other],
    };
  },
  address_hidden: (email: string): Wording => ({
    message: `An account with ${email} exists in the project's database, but Supabase cannot find it by email. The account may have a different audience (aud), or may have been added directly to the database. Look it up by its account id.`,
    steps: [
      askDevelopers(`Supabase cannot find or create an account for ${email}. Which row of auth.users has that email?`),
    ],
  }),
  address_linked: (email: string, known: { holder?: string } | { cause: "unknown"; mayGoOn: boolean }): Wording => {
    if ("cause" in known)
      return {
        message: `Another account uses ${email}, but Supabase does not say which account. ${IDENTITY_CAUSES} Ask the customer for their other email. A separate account can only be created on the Desk page, one at a time.`,
        steps: [CHECK_EMAIL, known.mayGoOn ? SEPARATE_ACCOUNT : askWhoseIdentity(email)],
      };
    return known.holder
      ? {
          message: `The account ${known.holder} uses ${email} for a linked sign-in, such as Google. A link for this email would create a second account. Use the existing account instead.`,
          steps: [lookUp(known.holder, `Use ${known.holder}`)],
        }
      : {
          message: `Another account uses ${email} for a linked sign-in, such as Google. A link for this email would create a second account. Ask the customer for their other email, or ask them to use the linked sign-in.`,
          steps: [CHECK_EMAIL],
        };
  },
  already_confirmed: (email: string, wayIn: "recovery" | "magiclink"): Wording => ({
    message: `${email} already has a confirmed account, so it cannot be invited or signed up. Send a ${TYPE_LABELS[wayIn].toLowerCase()} instead.`,
    steps: [switchTo(wayIn, `Switch to ${TYPE_LABELS[wayIn].toLowerCase()}`)],
  }),
  banned: (
    { id, email, bannedUntil: until }: { id: string; email: string; bannedUntil: number },
    mayLift: boolean,
  ): Wording => ({
    message: `This account is banned until ${moment(until)}. Links do not work during a ban.`,
    steps: [
      mayLift
        ? { label: "Lift the ban…", do: "lift_ban", accountId: id }
        : askAdmin(`${email} is banned until ${moment(until)}. Can the ban be lifted?`),
    ],
  }),
  sso_only: (email: string): Wording => ({
    message: `${email} signs in through their company (SSO). Links do not work for SSO accounts. Supabase would create a second, empty account instead.`,
    steps: [
      {
        label: "Copy a reply for the customer",
        do: "copy",
        text: "Your account uses your company's sign-in. Choose single sign-on (SSO) on the sign-in page. If that fails, your IT team can help.",
      },
    ],
  }),
  other_audience: (id: string, audience: string): Wording => ({
    message: `This account has ${audience ? `the audience “${audience}”` : "an empty audience"} (aud). Supabase cannot find the account by email, most likely because it only generates links for the project's default audience. The project's developers can change the account's audience.`,
    steps: [
      askDevelopers(`Supabase cannot generate a link for account ${id}, whose aud is "${audience}". Can you check it?`),
    ],
  }),
  not_found_by_address: (id: string): Wording => ({
    message:
      "This account exists, but Supabase cannot find it by email and cannot generate a link for it. The account may have just changed, or may have been added directly to the database.",
    steps: [
      askDevelopers(`Supabase cannot find account ${id} by email. Can you check its instance_id and aud?`),
      CHECK_EMAIL,
    ],
  }),
  anonymous: (id: string): Wording => ({
    message:
      "This is an anonymous (guest) account that was given an email. A reset link would sign the customer in, but Supabase would then refuse the new password. Send a sign-in link, or ask the project's developers to make the account permanent first.",
    steps: [
      switchTo("magiclink", "Switch to sign-in link"),
      askDevelopers(
        `Account ${id} is still anonymous, so it cannot set a password. Can you update it with its email and email_confirm: true?`,
      ),
    ],
  }),
  deleted: (): Wording => ({
    message: "This account has been deleted. A link cannot restore it.",
    steps: [CHECK_EMAIL],
  }),
  address_moved: (now: string): Wording => ({
    message: `This account's email has changed to ${now}.`,
    steps: [lookUp(now, `Use ${now}`)],
  }),
  no_address: (): Wording => ({
    message:
      "This account has no email address, so you cannot generate a link for it. The customer signs in another way, such as by phone.",
    steps: [{ label: "Find another account", do: "focus", field: "email" }],
  }),
  other_account: (): Wording => ({
    message:
      "Supabase returned a link for a different account or of a different type, so Linkdesk is not showing it. The account has probably just changed. Look it up again.",
    steps: [{ label: "Check the account", do: "focus", field: "email" }],
  }),
  created_account: (email: string): Wording => ({
    message: `The account for ${email} disappeared a moment ago, and Supabase created a new, empty account with that email. Linkdesk is not showing the link for the empty account.`,
    steps: [switchTo("invite", "Invite them instead")],
  }),
  new_email_taken: (newEmail: string): Wording => ({
    message: `${newEmail} already belongs to another account. Choose a different new email.`,
    steps: [CHECK_NEW_EMAIL, lookUp(newEmail, "Look up that account")],
  }),
  new_email_linked: (newEmail: string): Wording => ({
    message: `${newEmail} is in use by another account. ${IDENTITY_CAUSES} Choose a different new email, or ask the project’s developers to remove it from that account.`,
    steps: [CHECK_NEW_EMAIL],
  }),
  new_email_pending: (newEmail: string, from: string): Wording => ({
    message: `The account ${from} has a pending change to ${newEmail}. Two accounts cannot change to the same email. Revoke that change first, or choose a different new email.`,
    steps: [CHECK_NEW_EMAIL, lookUp(from, "Look up that account")],
  }),
  unproved_move: (email: string): Wording => ({
    message: `${email} was never confirmed and may belong to a stranger. This email change would be confirmed only from the new email, so it needs an admin’s approval.`,
    steps: [ASK_APPROVAL],
  }),
  new_half_alone: (): Wording => ({
    message:
      "This link alone could change the account’s email, without confirmation from the current one. Generate both links, or ask an admin for approval.",
    steps: [switchTo("email_change", "Switch to both links"), ASK_APPROVAL],
  }),
  moves_alone: (why: keyof typeof MOVES_ALONE): Wording => ({
    message: `${MOVES_ALONE[why]} Someone could take over the account that way, so this change needs an admin’s approval.`,
    steps: [ASK_APPROVAL],
  }),
  secure_change_off: (): Wording => ({
    message:
      "Secure email change is off in this project, so there is no link for the current email. Only the link for the new email is needed.",
    steps: [switchTo("email_change_new", "Switch to the link for the new email")],
  }),
  redirect_wildcard: (plain: string | undefined): Wording => ({
    message:
      "This redirect has a wildcard such as *. Wildcards only work in Supabase's allow list, so the customer would land on a page that does not exist. Enter the URL of one page. If the URL really contains a *, write it as %2A.",
    steps: plain
      ? [CHECK_REDIRECT, { label: `Use ${plain}`, do: "fill", values: { redirectTo: plain } }]
      : [CHECK_REDIRECT],
  }),
  redirect_malformed: (fault: string): Wording => ({
    message: `Browsers cannot open this redirect: ${fault}. Check it with the app's developers.`,
    steps: [CHECK_REDIRECT],
  }),
  redirect_incomplete: (whole: string | undefined): Wording => ({
    message: "The redirect must be a full URL, such as https://app.example.com/welcome. Otherwise Supabase ignores it.",
    steps: [
      whole
        ? { label: `Use ${whole}`, do: "fill", values: { redirectTo: whole } }
        : { label: "Complete the redirect", do: "focus", field: "redirectTo" },
    ],
  }),
  redirect_dropped: (lands: string, unlistable: boolean, siteWillDo: boolean): Wording => ({
    message: unlistable
      ? `Supabase ignores this redirect, so the customer would land on ${lands}. Adding it to the allow list will probably not help. Supabase does not accept IP addresses, or host names with an underscore or an accent.`
      : `This redirect is not on the project's allow list, so the customer would land on ${lands}. The list is under Authentication → URL Configuration in Supabase, or in GOTRUE_URI_ALLOW_LIST. In that list, * does not match a slash or a dot, but ** does.`,
    steps: siteWillDo
      ? [CHECK_REDIRECT, { label: "Use the Site URL", do: "fill", values: { redirectTo: "" } }]
      : [CHECK_REDIRECT],
  }),
  site_url_unusable: (fault: string | null): Wording => ({
    message: `The link would land on the project's Site URL, which browsers cannot open${fault ? `: ${fault}` : ""}. The customer would end up on the auth server. ${SITE_URL_PLACE}`,
    steps: [
      askDevelopers(`The project's Site URL is not a valid URL, so links do not reach the app. ${SITE_URL_PLACE}`),
    ],
  }),
  protected: (email: string, how?: "by admins too" | "by another account"): Wording => ({
    message: `${email} is protected. ${how === "by admins too" ? "In this project, a second admin must approve its links" : "Only an admin can generate links for it or change it"}.`,
    steps: [
      how === "by another account"
        ? askAdmin(`${email} is a protected account. Can you generate the link?`)
        : ASK_APPROVAL,
    ],
  }),
  protection_unchecked: (): Wording => ({
    message:
      "This link would change the account, and Linkdesk cannot tell whether the account is protected. The account search did not return it. Try again in a moment.",
    steps: [ASK_APPROVAL],
  }),
  type_not_allowed: (type: LinkChoice): Wording => ({
    message: `In this project, only admins can generate this type of link (${TYPE_LABELS[type]}).`,
    steps: [ASK_APPROVAL],
  }),
  lost_mailbox: (): Wording => ({
    message: "Changing an account’s email without confirmation from the old mailbox needs an admin’s approval.",
    steps: [ASK_APPROVAL],
  }),
  change_needs_approval: (): Wording => ({
    message: "In this project, every email change needs a second person’s approval.",
    steps: [ASK_APPROVAL],
  }),
} satisfies Record<StopCode, (...facts: never[]) => Wording>;

export function stop<Code extends keyof typeof STOPS>(code: Code, ...facts: Parameters<(typeof STOPS)[Code]>): Problem {
  return { code, ...(STOPS[code] as (...facts: unknown[]) => Wording)(...facts) };
}
