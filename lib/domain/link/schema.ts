import * as z from "zod/mini";
import { ok } from "@/lib/domain/result/result";
import { parseEmail } from "@/lib/domain/text/email";
import { idField, invalid, mailboxField, parsedText, projectField, reasonField, UUID } from "@/lib/domain/text/fields";
import { parseMetadata } from "./metadata";
import { parseRedirect } from "./redirect";
import { changesEmail, createsAccount, type LinkChoice } from "./types";

export const SAME_EMAIL = "That is the account’s current email. Enter the new email.";

/** bcrypt reads no further. */
const MAX_PASSWORD_BYTES = 72;

const password = parsedText((typed) => {
  if (!typed) return invalid("Enter a password, or generate one.");
  const bytes = new TextEncoder().encode(typed).length;
  if (bytes <= MAX_PASSWORD_BYTES) return ok(typed);
  return invalid(
    `A password can have at most ${MAX_PASSWORD_BYTES} bytes, and this one has ${bytes}. Accented letters count double. Shorten it.`,
  );
});

const common = {
  project: projectField,
  /** An account's id is accepted in place of its email. */
  email: parsedText((typed) => (UUID.test(typed.trim()) ? ok(typed.trim().toLowerCase()) : parseEmail(typed))),
  redirectTo: parsedText(parseRedirect),
  reason: reasonField,
  /** The account that staff were looking at. */
  accountId: z.optional(idField),
  discardPassword: z.optional(z.boolean()),
};
const forNewAccount = { metadata: parsedText(parseMetadata), separateAccount: z.optional(z.boolean()) };

/** For the form and the server alike. Fields of other types are dropped. */
export const linkRequestSchema = z.discriminatedUnion(
  "type",
  [
    z.object({ type: z.enum(["magiclink", "recovery"]), ...common }),
    z.object({ type: z.literal("invite"), ...common, ...forNewAccount }),
    z
      .object({
        type: z.literal("signup"),
        ...common,
        ...forNewAccount,
        password,
        replacePassword: z.optional(z.boolean()),
      })
      .check(
        z.refine(({ reason, password }) => password.length < 6 || !reason.includes(password), {
          path: ["reason"],
          error: "The reason is saved in the audit log, so it cannot contain the password. Remove the password.",
        }),
      ),
    z
      .object({
        type: z.enum(["email_change", "email_change_current", "email_change_new"]),
        ...common,
        newEmail: mailboxField,
        lostMailbox: z.optional(z.boolean()),
        checked: z.optional(z.boolean()),
      })
      .check(
        z.refine(({ email, newEmail }) => email !== newEmail, {
          path: ["newEmail"],
          error: SAME_EMAIL,
        }),
      ),
  ],
  "Choose a type of link.",
);

/** A stop that an approval can lift. */
export type ApprovalReason = "protected" | "type" | "lost_mailbox" | "moves_alone" | "email_change";

export interface LinkRequest {
  project: string;
  type: LinkChoice;
  email: string;
  redirectTo: string;
  reason: string;
  accountId?: string;
  newEmail?: string;
  password?: string;
  metadata?: Record<string, unknown>;
  discardPassword?: boolean;
  replacePassword?: boolean;
  /** Staff want a new account, although GoTrue says that another account uses the email in some way. */
  separateAccount?: boolean;
  /** Only the new email gets a link. `checked` says that staff have checked who is asking. */
  lostMailbox?: boolean;
  checked?: boolean;
  /** The link is for a test account of the playground. No form can set this. */
  rehearsal?: boolean;
  /** The bulk run that this is a row of. No form can set it. */
  run?: string;
  /** The invitation replaces one that expired, and is mailed without being shown. No form can set it. */
  again?: true;
  /** Linkdesk read the email from the account with `accountId`. No form can set it. */
  byId?: boolean;
  /** A signup without a password, which can only confirm an account that exists. No form can set it. */
  confirmOnly?: true;
  /** The link follows a forced reset. No form can set this. */
  forced?: boolean;
  /** The id of the approval that the link uses, and the stops that it lifts. No form can set these. */
  approvalId?: string;
  lifted?: ApprovalReason[];
}

/** The form's text, before parsing. */
export interface LinkForm {
  type: LinkChoice;
  email: string;
  password: string;
  newEmail: string;
  metadata: string;
  redirectTo: string;
  reason: string;
  discardPassword: boolean;
  replacePassword: boolean;
  separateAccount: boolean;
  lostMailbox: boolean;
}

export type SentForm = Pick<LinkForm, "type" | "email"> & Partial<LinkForm>;

/** Only the chosen type's fields leave the browser. */
export function fieldsToSend({
  password,
  replacePassword,
  metadata,
  separateAccount,
  newEmail,
  lostMailbox,
  ...shared
}: LinkForm): SentForm {
  return {
    ...shared,
    ...(shared.type === "signup" && { password, replacePassword }),
    ...(createsAccount(shared.type) && { metadata, ...(separateAccount && { separateAccount }) }),
    ...(changesEmail(shared.type) && { newEmail, ...(lostMailbox && { lostMailbox, type: "email_change" as const }) }),
  };
}
