import type { Account } from "@/lib/domain/account/account";

export interface LinkReply {
  account: Account;
  /** The account as GoTrue wrote it. */
  user: Record<string, unknown>;
  actionLink: string;
  code: string;
  /** Taken from the link, because the reply's `hashed_token` never verifies for email_change_new. */
  tokenHash: string;
  /** The `type` that redeems the link, which differs from `verificationType` for an email change. */
  verifiesAs: string;
  verificationType: string;
  redirectTo: string;
}

export interface ServerSettings {
  /** Either link of an email change finishes it. */
  autoconfirm: boolean;
  emailEnabled: boolean;
  saml: boolean;
}

export interface RedirectLanding {
  kept: boolean;
  /** Empty if GoTrue cannot parse its Site URL, and so does not reveal it. */
  lands: string;
  /** The link lands on the Site URL, and no browser can open that URL. */
  unusable: boolean;
}

export interface CheckedRedirect extends RedirectLanding {
  /** The redirect as a whole URL, also where it was typed as a path on the app. */
  asked: string;
}
