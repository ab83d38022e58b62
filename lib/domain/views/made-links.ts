import type { Account } from "@/lib/domain/account/account";
import type { AppTestStatus } from "@/lib/domain/app-test/report";
import type { LinkChoice, LinkType } from "@/lib/domain/link/types";
import type { Language } from "@/lib/domain/languages/language";
import type { Phrasing, Wording } from "@/lib/domain/messages/render";
import type { Problem } from "@/lib/domain/result/result";

/** The secrets that open the account. They go to the browser once and are stored nowhere. */
interface LinkSecrets {
  actionLink: string;
  safeLink: string | null;
  code: string;
  tokenHash: string;
}

export interface HandedLink extends Wording {
  type: LinkType;
  /** The message in every language, for staff to switch. */
  phrasings: Record<Language, Phrasing>;
  /** Where the code can be typed, if the continue page can finish this link. */
  codePage: string | null;
  recipient: string;
  /** The email to enter with the code. */
  codeAddress: string;
  redirectTo: string;
  verificationType: string;
  verifiesAs: string;
  /** Null for staff who may send links but not see them. */
  secrets: LinkSecrets | null;
  /** Null if Linkdesk cannot send mail. */
  envelope: string | null;
}

export interface MadeLinks {
  /** The id of the link's row in the store. */
  id: number;
  type: LinkChoice;
  account: Account;
  /** The account as GoTrue wrote it, for the API alone. */
  user?: Record<string, unknown>;
  language: Language;
  lostMailbox: boolean;
  createdAccount: boolean;
  /** The account's owner gets an email about this link. */
  ownerGetsNotice: boolean;
  /** For the form alone, whose page may have been opened before the last app test. */
  appTest?: AppTestStatus | null;
  links: HandedLink[];
  notes: Problem[];
  madeAt: number;
  expiresAt: number | null;
}
