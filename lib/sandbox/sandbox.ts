import { randomBytes } from "node:crypto";
import { newSsoAccount } from "./account";
import { parseAddress } from "./address";
import { readBody } from "./body";
import { parseQuery } from "./go-url";
import { signJwt } from "./jwt";
import { failure, Refusal, refusalResponse } from "./refusal";
import { dispatch } from "./router";
import { seededTables } from "./seed";
import { withDefaults, type SandboxSettings } from "./settings";
import { SECOND } from "./stamp";

/** A small GoTrue in memory. Only `handle` is meant to be reached over HTTP. */
export interface Sandbox {
  /** The service-role key that the admin routes need. */
  key: string;
  settings: SandboxSettings;
  /** `path` is GoTrue's own, such as "/admin/users", without the prefix at which the sandbox is mounted. */
  handle(request: Request, path: string): Promise<Response>;
  /** Goes back to just the sample accounts. The key stays. */
  reset(): void;
  /** Ages the account's stamps past the lifetime of a link. */
  expireLinks(accountId: string): void;
  /** Adds an account as a SAML sign-in makes it, and returns its id. */
  addSsoAccount(email: string): string;
  /** Makes the account behave as a row with a NULL token column does: whatever reads it answers 500. */
  breakRow(email: string): void;
}

export function createSandbox(overrides: Partial<SandboxSettings>): Sandbox {
  const settings = withDefaults(overrides);
  const secret = randomBytes(32);
  let tables = seededTables(settings.otpLength);

  return {
    key: signJwt({ role: "service_role", iss: "sandbox" }, secret),
    settings,

    async handle(request, path) {
      try {
        const body = await readBody(request);
        const query = parseQuery(new URL(request.url).search);
        return dispatch({ ...tables, settings, secret, request, query, body, params: {} }, path);
      } catch (cause) {
        return refusalResponse(cause instanceof Refusal ? cause : failure("Internal Server Error"), request);
      }
    },

    reset() {
      tables = seededTables(settings.otpLength);
    },

    expireLinks(accountId) {
      const sentAt = tables.accounts.byId(accountId, "Database error loading user")?.sentAt ?? {};
      for (const slot of ["confirmation", "recovery", "change"] as const) {
        if (sentAt[slot] !== undefined) sentAt[slot] -= (settings.otpExpirySeconds + 1) * SECOND;
      }
    },

    addSsoAccount(email) {
      return tables.accounts.add(newSsoAccount({ email: parseAddress(email) })).id;
    },

    breakRow(email) {
      const rows = tables.accounts.oldestFirst().filter((account) => account.email === email.toLowerCase());
      if (rows.length === 0) throw new Error(`No account has the address ${email}.`);
      for (const row of rows) row.broken = true;
    },
  };
}
