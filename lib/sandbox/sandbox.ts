import { randomBytes } from "node:crypto";
import { parseEmail } from "./formats/email";
import { readBody } from "./formats/body";
import { preflightResponse, withCors } from "./formats/cors";
import { parseQuery } from "./formats/go-url";
import { signJwt } from "./formats/jwt";
import { FOREIGN_HASH } from "./formats/password";
import { failure, Refusal, refusalResponse } from "./formats/refusal";
import { type SandboxSettings, withDefaults } from "./formats/settings";
import { now, SECOND } from "./formats/stamp";
import { read } from "./reader";
import { dispatch } from "./routes/router";
import {
  type Account,
  DEFAULT_AUDIENCE,
  newAccount,
  newPasskey,
  newSocialIdentity,
  newSsoAccount,
  providerMetadata,
} from "./state/account";
import { setEmail } from "./state/account-changes";
import { totpNow } from "./formats/totp";
import { addCustomer, type Customer, type PastLink, restoreLink } from "./state/past";
import { addSampleAuthenticator, SAMPLE_TOTP_SECRET, seededTables } from "./state/seed";

/** A small GoTrue in memory. Only `handle` is meant to be reached over HTTP. */
export interface Sandbox {
  /** The service-role key that the admin routes need. */
  key: string;
  settings: SandboxSettings;
  /** `path` is GoTrue's own, such as "/admin/users", without the prefix at which the sandbox is mounted. */
  handle(request: Request, path: string): Promise<Response>;
  /** Answers as the database connection would. */
  read(name: string, args: unknown[]): unknown;
  /** Goes back to just the sample accounts. The key stays. */
  reset(): void;
  /** Ages the account's stamps past the lifetime of a link. */
  expireLinks(accountId: string): void;
  /** Adds a confirmed account with a password, which was created some days ago. */
  addCustomer(customer: Customer): void;
  /** Puts an account back in the state in which an earlier process left it with this link. */
  restoreLink(link: PastLink): void;
  /** Adds an account as a SAML sign-in creates it, and returns its id. */
  addSsoAccount(email: string): string;
  /** Adds an anonymous account to which an admin gave an email, and returns its id. */
  addAnonymous(email: string): string;
  /** Adds a confirmed account without a password, as a first sign-in with that provider creates it, and returns its id. */
  addSocial(email: string, provider: string): string;
  /** Replaces the password with a hash that GoTrue cannot check. */
  importForeignHash(accountId: string): void;
  /** Changes the email as an update in SQL does, which leaves the old one in the email identity. */
  setEmailInSql(accountId: string, email: string): void;
  /** Empties the database role, as in a row that was made by hand. */
  clearRole(accountId: string): void;
  /** Links a social sign-in, whose email may differ from the account's. */
  linkIdentity(accountId: string, provider: string, email: string): void;
  /** Gives the account the same authenticator as the sample that has one. */
  addAuthenticator(accountId: string): void;
  /** What that authenticator shows now. */
  authenticatorCode(): string;
  /** Returns the passkey's id. */
  addPasskey(accountId: string, name: string): string;
  /** Makes the account behave as a row with a NULL token column does: whatever reads it answers 500. */
  breakRow(email: string): void;
}

export async function createSandbox(overrides: Partial<SandboxSettings>): Promise<Sandbox> {
  const settings = withDefaults(overrides);
  const secret = randomBytes(32);
  let tables = seededTables(settings.otpLength);

  async function answer(request: Request, path: string): Promise<Response> {
    try {
      const body = await readBody(request);
      const query = parseQuery(new URL(request.url).search);
      const audience = request.headers.get("x-jwt-aud") || DEFAULT_AUDIENCE;
      return await dispatch({ ...tables, settings, secret, request, audience, query, body, params: {} }, path);
    } catch (cause) {
      return refusalResponse(cause instanceof Refusal ? cause : failure("Internal Server Error"), request);
    }
  }

  function existing(id: string): Account {
    const account = tables.accounts.byId(id, "Database error loading user");
    if (!account) throw new Error(`No account has the id ${id}.`);
    return account;
  }

  function link(account: Account, provider: string, email: string): void {
    tables.accounts.link(account, newSocialIdentity(provider, parseEmail(email)));
    account.appMetadata = { ...account.appMetadata, ...providerMetadata(account.identities) };
  }

  return {
    key: await signJwt({ role: "service_role", iss: "sandbox" }, secret),
    settings,

    async handle(request, path) {
      return preflightResponse(request) ?? withCors(await answer(request, path), request);
    },

    read: (name, args) => read(tables, name, args),

    reset() {
      tables = seededTables(settings.otpLength);
    },

    expireLinks(accountId) {
      const sentAt = tables.accounts.byId(accountId, "Database error loading user")?.sentAt ?? {};
      for (const slot of ["confirmation", "recovery", "change"] as const) {
        if (sentAt[slot] !== undefined) sentAt[slot] -= (settings.otpExpirySeconds + 1) * SECOND;
      }
    },

    addCustomer: (customer) => void addCustomer(tables, customer),

    restoreLink: (link) => restoreLink(tables, link),

    addSsoAccount(email) {
      return tables.accounts.add(newSsoAccount({ email: parseEmail(email) })).id;
    },

    addAnonymous(email) {
      const account = { ...newAccount({ email: "" }), anonymous: true, lastSignInAt: now() };
      tables.accounts.checkMove(account, parseEmail(email), "Error updating user");
      setEmail(tables, tables.accounts.add(account), parseEmail(email), false);
      return account.id;
    },

    addSocial(email, provider) {
      const fresh = newAccount({ email: parseEmail(email) });
      const account = tables.accounts.add({ ...fresh, identities: [], confirmedAt: now(), lastSignInAt: now() });
      link(account, provider, email);
      return account.id;
    },

    importForeignHash(accountId) {
      existing(accountId).password = FOREIGN_HASH;
    },

    setEmailInSql: (accountId, email) => tables.accounts.moveWithoutIdentity(existing(accountId), parseEmail(email)),

    clearRole(accountId) {
      existing(accountId).role = "";
    },

    linkIdentity(accountId, provider, email) {
      link(existing(accountId), provider, email);
    },

    addAuthenticator: (accountId) => addSampleAuthenticator(existing(accountId)),

    authenticatorCode: () => totpNow(SAMPLE_TOTP_SECRET),

    addPasskey(accountId, name) {
      const passkey = newPasskey(name);
      existing(accountId).passkeys.push(passkey);
      return passkey.id;
    },

    breakRow(email) {
      const rows = tables.accounts.oldestFirst().filter((account) => account.email === email.toLowerCase());
      if (rows.length === 0) throw new Error(`No account has the email ${email}.`);
      for (const row of rows) row.broken = true;
    },
  };
}
