import type { LinkChoice } from "@/lib/domain/link/types";
import type { LinkStatus } from "@/lib/domain/status/status";

export interface ListedLink {
  id: number;
  type: LinkChoice;
  accountId: string;
  email: string;
  newEmail: string | null;
  staff: string;
  reason: string | null;
  /** The account has moved from a lost or unconfirmed mailbox, and its old sessions have not been ended since. */
  sessionsRemain: boolean;
  /** Linkdesk has mailed it, or a half of it. */
  mailed: boolean;
  /** Invite again generated it and could not mail it, so nobody has it. */
  unsent?: true;
  /** A bulk run generated it, so its redirect is stored. */
  fromRun: boolean;
  madeAt: number;
  status: LinkStatus;
}

export interface LinkPage {
  links: ListedLink[];
  /** The cursor of the next page, if there is one. */
  before: number | undefined;
}
