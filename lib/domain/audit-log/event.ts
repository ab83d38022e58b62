import { isLinkChoice, type LinkChoice, TYPE_LABELS } from "@/lib/domain/link/types";

/** The outcomes that History can show. An intent whose outcome was never logged counts as "unknown". */
export const OUTCOMES = ["ok", "refused", "withheld", "failed", "unknown"] as const;
export type Outcome = (typeof OUTCOMES)[number] | "intent";

/** Every action in the audit log except generating a link, which is logged as `link.` followed by the type. */
export const ACTION_LABELS = {
  "link.send": "Link sent",
  "link.revoke": "Link revoked",
  "link.shorten": "Earlier expiry set",
  "link.notice": "Owner notified",
  "account.replace_password": "Password replaced",
  "account.discard_password": "Password discarded",
  "account.lift_ban": "Ban lifted",
  "account.confirm": "Email confirmed by an admin",
  "account.remove_factor": "Second factor removed",
  "account.remove_passkey": "Passkey removed",
  "account.force_reset": "Reset forced",
  "account.lost_mailbox": "Mailbox declared lost",
  "approval.ask": "Approval requested",
  "approval.approve": "Approval given",
  "approval.decline": "Approval declined",
  "approval.withdraw": "Approval withdrawn",
  "approval.use": "Approval used",
  "approval.lapse": "Approval expired",
  "token.add": "Token created",
  "token.revoke": "Token revoked",
  "token.refuse": "API call refused",
  "bulk.start": "Bulk run started",
  "bulk.invite_again": "Bulk run invited again",
  "bulk.reopen": "Bulk rows retried",
  "bulk.halt": "Bulk run stopped",
  "bulk.resume": "Bulk run resumed",
  "record.break": "Audit log integrity check failed",
  "playground.create": "Test account created",
  "playground.redeem": "Test link used",
  "playground.password": "Test password set",
  "playground.delete": "Test account deleted",
  "playground.reset": "Sandbox reset",
  "app.test": "App test",
  "app.test_account": "App test account created",
  "app.test_link": "App test link generated",
  "app.test_answer": "App test answered",
  "app.test_end": "App test account signed out",
  "access.refuse": "Access refused",
  "policy.save": "Policy saved",
  "mail.test": "Test email sent",
  "staff.sign_in": "Staff sign-in",
  "staff.sign_out": "Staff sign-out",
  "staff.add": "Staff added",
  "staff.set_up": "Staff set-up",
  "staff.change": "Staff access changed",
  "staff.reset": "Staff reset",
  "staff.disable": "Staff disabled",
  "staff.enable": "Staff enabled",
  "staff.enrol": "Staff authenticator added",
  "staff.change_password": "Staff password changed",
  "staff.passwords": "Password sign-in switched",
  "history.export": "History exported",
} as const;

export type Action = `link.${LinkChoice}` | keyof typeof ACTION_LABELS;

/** Empty for an action that generates no link. */
export function linkTypeOf(action: string): string {
  const type = action.replace(/^link\./, "");
  return isLinkChoice(type) ? type : "";
}

export function actionLabel(action: string): string {
  const type = linkTypeOf(action);
  return isLinkChoice(type) ? TYPE_LABELS[type] : ((ACTION_LABELS as Record<string, string>)[action] ?? action);
}

/** Who acts: a staff member, a token, Linkdesk itself, or someone at the server's terminal. */
export interface EventActor {
  email: string | null;
  ip: string | null;
}

export const DESK: EventActor = { email: "(desk)", ip: null };
export const TERMINAL: EventActor = { email: "(terminal)", ip: null };

export interface EventFacts {
  by: EventActor;
  action: Action;
  project?: string;
  accountId?: string;
  accountEmail?: string;
  reason?: string;
  detail?: Record<string, string | number | boolean | null | undefined>;
}

export interface NewEvent extends EventFacts {
  outcome: Outcome;
  intent?: number;
}

export interface EventRow {
  seq: number;
  at: number;
  action: string;
  outcome: Outcome;
  staff: string | null;
  ip: string | null;
  project: string | null;
  account_id: string | null;
  account_email: string | null;
  reason: string | null;
  /** A flat JSON object. */
  detail: string | null;
  /** On an outcome, the `seq` of its intent. */
  intent: number | null;
  chain: string;
}

export interface Break {
  message: string;
  /** Found within the last week. */
  recent: boolean;
}
