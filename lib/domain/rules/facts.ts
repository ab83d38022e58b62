import type { Account, Claim } from "@/lib/domain/account/account";
import type { RouteField } from "@/lib/domain/link/link-url";
import type { LinkRequest } from "@/lib/domain/link/schema";
import type { RedirectLanding, ServerSettings } from "@/lib/domain/link/server";
import type { Policy } from "@/lib/domain/policy/policy";
import type { Role } from "@/lib/domain/staff/roles";
import type { PastLink } from "./pending";

export type RulesRequest = Omit<LinkRequest, "project" | "reason" | "password">;

/** `confirmRoute` is the one in effect. */
export interface RulesPolicy extends Pick<
  Policy,
  "production" | "lifetimeSeconds" | "confirmRoute" | "appUrl" | "supportTypes" | "sendOnly" | "adminsNeedApproval"
> {
  wrongRoutes: RouteField[];
  /** Unset if the continue page is not meant to set passwords. */
  passwordPage?: "works" | "fails";
  /** Unset if the continue page is not meant to sign people in. */
  signInPage?: { url: string; fails: boolean };
  /** The installed continue page is too old to skip the confirm route. */
  pageOutdated?: boolean;
  /** The installed continue page takes only the first form of token, and ignores the redirect after a password. */
  pageBeforeAnyToken?: boolean;
}

/** A rule's finding, or the falsy value of a condition that did not hold. */
export type Maybe<T> = T | false | null | undefined | "";

/** What is known before GoTrue has been asked anything. */
export function noFacts(role: Role): Facts {
  return { now: Date.now(), role, past: [] };
}

/** What is known when the rules run. Whatever is undefined is not known, and leads to no stop. */
export interface Facts {
  now: number;
  /** The role of whoever requests the link. */
  role: Role;
  /** The account that the link would open, as it was before the link. */
  account?: Account;
  past: PastLink[];
  /** Whether GoTrue finds an account by the email. It never finds an SSO account. */
  exists?: boolean;
  /** Whether an SSO account has the email. */
  sso?: boolean;
  /** Only meaningful if `exists` is false. */
  claim?: Claim;
  /** Without the database connection, nothing shows a change to this email that the customer began. */
  changesUnseen?: boolean;
  /**
   * The current email of the account that had this email when Linkdesk last generated a link for it. Only the form gets
   * this.
   */
  movedTo?: string;
  /** The email of an account that the typed email may be a mistake for. Only the form gets this. */
  similarEmail?: string;
  searchFailed?: boolean;
  /** The email, present or new, that is protected. */
  protectedAddress?: string;
  /** The account exists and may be protected by its metadata, which could not be read. */
  protectionUnchecked?: boolean;
  newEmailTaken?: boolean;
  newEmailClaim?: Claim;
  newEmailSso?: boolean;
  /** GoTrue's answer about `redirectToProbe`. */
  redirect?: RedirectLanding;
  settings?: ServerSettings;
  secureChange?: boolean;
  /** Of an email change, only the new email gets a link. */
  newHalfOnly?: boolean;
  /** Set once GoTrue has answered. */
  reply?: {
    /** The reply is for the account and type that were requested. */
    asAsked: boolean;
    createdAccount: boolean;
    /** The database role of the account, also of one that the link has just created. */
    accountRole: string;
    redirectTo: string;
    /** Where the link points, if customers may be unable to reach that. */
    doubtfulBase: string | null;
    /** The token does not have the first form. */
    newTokenForm?: boolean;
  };
}
