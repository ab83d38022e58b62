import type { Account, Passkey } from "@/lib/domain/account/account";
import type { EventRow } from "@/lib/domain/audit-log/event";
import type { Diagnosis } from "@/lib/domain/diagnosis/facts";
import type { Problem } from "@/lib/domain/result/result";
import type { Facts } from "@/lib/domain/rules/facts";
import type { PastLink } from "@/lib/domain/rules/pending";

export interface AccountView {
  account: Account;
  past: PastLink[];
  /** Null if they could not be read. */
  passkeys: Passkey[] | null;
  diagnosis: Diagnosis | null;
}

export interface EmailCheck extends Pick<
  Facts,
  "exists" | "claim" | "changesUnseen" | "movedTo" | "settings" | "secureChange" | "protectedAddress"
> {
  /** The account that Linkdesk last generated a link for at this email. */
  lastAccountId?: string;
}

export type AccountEvent = Pick<EventRow, "seq" | "at" | "action" | "outcome" | "staff" | "reason">;

export interface StepReport {
  name: string;
  outcome: "done" | "failed" | "unknown" | "not tried";
  problem?: Problem;
}
