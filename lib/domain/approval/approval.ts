import type { Ground, LinkForm, LinkRequest } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import { DAY, HOUR } from "@/lib/domain/text/time";

export const ANSWER_WITHIN_MS = DAY;
export const USE_WITHIN_MS = HOUR;

/** `in_use` lasts from a link's intent to its outcome. */
export type ApprovalState = "waiting" | "approved" | "in_use" | "used" | "declined" | "withdrawn" | "lapsed";

/** A link's form, less what an approval does not cover. A password is never stored. */
export type AskedLink = Omit<LinkForm, "password" | "reason">;

/** Something that a person may not do alone. */
export interface Wish {
  project: string;
  /** A digest of exactly what is asked. An approval serves only a wish with the same one. */
  covers: string;
  /** Follows "asks to". */
  what: string;
  reason: string;
  /** Null where the address was seen to have no account. */
  accountId?: string | null;
  accountEmail?: string;
  facts: [name: string, value: string][];
  /** For the approver alone, since they may tell of a protected account. */
  notes: string[];
  link?: AskedLink;
  grounds?: Ground[];
}

export interface Approval extends Wish {
  id: string;
  asker: string;
  state: ApprovalState;
  askedAt: number;
  answeredBy: string | null;
  answer: string | null;
  /** Null once it is closed. */
  lapsesAt: number | null;
}

export const isOpen = ({ state }: Pick<Approval, "state">): boolean => state === "waiting" || state === "approved";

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
