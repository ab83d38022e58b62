import type { Generated, Kysely } from "kysely";
import type { ApprovalState } from "@/lib/domain/approval/approval";
import type { BulkType, RowState } from "@/lib/domain/bulk/run";
import type { LinkRow } from "@/lib/domain/link/link-row";
import type { EventRow } from "@/lib/domain/audit-log/event";
import type { Role } from "@/lib/domain/staff/roles";

// Times are milliseconds since 1970 and flags are 0 or 1, which both engines store alike.

export interface StaffRow {
  id: string;
  email: string;
  role: Role;
  /** A JSON list of project ids; null for all. */
  projects: string | null;
  password_hash: string | null;
  /** Encrypted under the data key. */
  totp_secret: string | null;
  totp_last_step: number;
  oidc_issuer: string | null;
  oidc_subject: string | null;
  disabled_at: number | null;
  created_at: number;
  last_sign_in_at: number | null;
}

export interface RunRow {
  id: string;
  project: string;
  type: BulkType;
  redirect_to: string;
  reason: string;
  staff: string;
  created_at: number;
  /** Linkdesk mails each link. */
  mail: number;
  /**
   * Whether the list's other columns become metadata. Their values are not stored, because they may contain anything.
   */
  metadata: number;
  /** Why no further row may start; null while the run may go on. */
  halted?: "paused" | "cancelled" | "revoked" | null;
}

export interface TestAccountRow {
  id: string;
  project: string;
  email: string;
  /** The email that an email change moves the account to. */
  new_email: string;
  /** Null until an invite or signup link has created it. */
  account_id: string | null;
}

export interface ApprovalRow {
  id: string;
  project: string;
  asker: string;
  covers: string;
  /** The request, as JSON. */
  wish: string;
  state: ApprovalState;
  asked_at: number;
  answered_by: string | null;
  answer: string | null;
  /** When the approval expires. Null once it is closed. */
  lapses_at: number | null;
}

export interface ApiTokenRow {
  hash: string;
  name: string;
  project: string;
  /** A JSON list. */
  types: string;
  send_only: number;
  per_hour: number;
  shown_to: string;
  created_at: number;
  expires_at: number;
  last_used_at: number | null;
  revoked_at: number | null;
}

export interface Tables {
  settings: { name: string; value: string };
  staff: StaffRow;
  recovery_codes: { staff_id: string; hash: string };
  /** `staff_id` is null on the first admin's link. `issued_by` is the email of whoever was shown it, if known. */
  setup_links: { hash: string; staff_id: string | null; expires_at: number; issued_by: string | null };
  sessions: { hash: string; staff_id: string; method: "password" | "oidc"; created_at: number; last_seen_at: number };
  hits: { bucket: string; at: number };
  locks: { name: string; holder: string; expires_at: number };
  policies: { project: string; auth_url: string; policy: string };
  events: EventRow;
  /** Has one row, the end of the hash chain. Writers lock it to take turns. */
  chain_head: { id: number; seq: number; at: number; chain: string; seal: string };
  open_intents: { seq: number };
  /** This table and the next two are derived from the events, and can be rebuilt. */
  event_terms: { term: string; seq: number };
  /** `day` counts from 1970. `name` is the staff member who generated a link, or a stop's code. */
  event_tallies: { day: number; project: string; kind: "link" | "stop"; name: string; total: number };
  /** Has one row: the last event that the two tables above include. */
  index_head: { id: number; seq: number; chain: string; version: number };
  links: LinkRow;
  runs: RunRow;
  run_rows: {
    run_id: string;
    position: number;
    line: number;
    email: string;
    state: RowState;
    cause: string | null;
    link_id: number | null;
    /** How often the row has been reopened. */
    attempt: Generated<number>;
    /** Set while the row is being processed. */
    claimed_at: number | null;
  };
  /** Owners who have yet to be told of a link, and when to try next. */
  notices: { link_id: number; due_at: number };
  test_accounts: TestAccountRow;
  approvals: ApprovalRow;
  api_tokens: ApiTokenRow;
  /** `key` and `request` are digests. `answer` is null while the mail may or may not have gone out. */
  api_sends: { key: string; request: string; answer: string | null; at: number };
}

export type Db = Kysely<Tables>;
export type Engine = "sqlite" | "postgres";
