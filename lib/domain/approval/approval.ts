import type { ApprovalReason, LinkForm, LinkRequest } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import { DAY, HOUR } from "@/lib/domain/text/time";

export const ANSWER_WITHIN_MS = DAY;
export const USE_WITHIN_MS = HOUR;

/** An approval is `in_use` from when a link's intent is logged until its outcome is. */
export type ApprovalState = "waiting" | "approved" | "in_use" | "used" | "declined" | "withdrawn" | "lapsed";

/** A link's form, without the fields that an approval does not cover. A password is never stored. */
export type AskedLink = Omit<LinkForm, "password" | "reason" | "separateAccount">;

/** What an approval is for. It is computed when someone requests the approval, and again when they use it. */
export interface Scope {
  /** A digest of the project, its server and exactly what is asked. */
  covers: string;
  /** Null if the email was seen to have no account. */
  accountId?: string | null;
  /**
   * The risks that the approver must accept: each protection, and the worst possible result. Only the approver sees
   * them.
   */
  warnings: string[];
}

/** Something that a person may not do alone. */
export interface ApprovalRequest extends Scope {
  project: string;
  /** Completes the sentence "NAME asks to …". */
  what: string;
  reason: string;
  accountEmail?: string;
  facts: [name: string, value: string][];
  /** Only the approver sees these, because they may reveal a protected account. */
  notes: string[];
  link?: AskedLink;
  grounds?: ApprovalReason[];
}

export interface Approval extends ApprovalRequest {
  id: string;
  asker: string;
  state: ApprovalState;
  askedAt: number;
  answeredBy: string | null;
  answer: string | null;
  /** When the approval expires. Null once it is closed. */
  lapsesAt: number | null;
}

export interface ListedApproval extends Approval {
  /** Why the admin who is viewing it does not count as a second person. */
  cannotApprove?: string;
}

export const isOpen = ({ state }: Pick<Approval, "state">): boolean => state === "waiting" || state === "approved";

/**
 * Why an approval with the same digest no longer applies, or null if it does. The text quotes no warning, because
 * warnings may be secret.
 */
export function beyondApproval(approved: Scope, now: Scope): Problem | null {
  // An email can pass to another account while a request waits.
  if (approved.accountId !== undefined && approved.accountId !== now.accountId)
    return {
      code: "approval_other_account",
      message:
        "Nothing was done, because this email no longer belongs to the account that was approved. Ask for approval again.",
    };
  if (now.warnings.every((warning) => approved.warnings.includes(warning))) return null;
  return {
    code: "approval_outgrown",
    message:
      "The account or the project’s settings have changed since you asked, so the approval no longer applies. Ask for approval again.",
  };
}

export const offersApproval = ({ steps }: Problem): boolean => steps?.some((step) => step.do === "ask") ?? false;

/** The order of the fields is fixed, since two of these are compared as JSON. */
export function askedLink(request: Omit<LinkRequest, "project" | "reason">): AskedLink {
  return {
    type: request.lostMailbox ? "email_change" : request.type,
    email: request.email,
    newEmail: request.newEmail ?? "",
    redirectTo: request.redirectTo,
    metadata: request.metadata ? JSON.stringify(request.metadata) : "",
    lostMailbox: Boolean(request.lostMailbox),
    discardPassword: Boolean(request.discardPassword),
    replacePassword: Boolean(request.replacePassword),
  };
}
