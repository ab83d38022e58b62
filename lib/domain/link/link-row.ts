import type { Language } from "@/lib/domain/languages/language";
import type { LinkChoice } from "./types";

export interface LinkRow {
  /** The `seq` of the event that recorded it. */
  id: number;
  project: string;
  type: LinkChoice;
  account_id: string;
  email: string;
  new_email: string | null;
  /** GoTrue's stamp for the link's slot, in microseconds. */
  stamp: number;
  created_at: number;
  created_account: number;
  staff: string;
  revoked_at: number | null;
  /** The stamp of the discarded link that ended this one. */
  revoked_stamp: number | null;
  /** The end of a shorter life. */
  ends_at: number | null;
  /** When the desk should next try to end it; null once that is settled. */
  revoke_due: number | null;
  run_id: string | null;
  /** That of the notice to the account's owner. */
  language: Language | null;
  lost_mailbox: number | null;
  approval_id: string | null;
  /** What was seen of its use, as JSON. */
  used: string | null;
  /** 1 once a link from elsewhere has been seen in its slot, of which a new password leaves no sign. */
  replaced: number | null;
}
