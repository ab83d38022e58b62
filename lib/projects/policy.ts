import type { LinkChoice, LinkType } from "@/lib/links/types";

/** What admins decide about a project. An empty text means unset. */
export interface Policy {
  name: string;
  production: boolean;
  /** GoTrue does not tell it. While it is null, the desk promises none. */
  lifetimeSeconds: number | null;
  redirectPresets: string[];
  defaultRedirects: Partial<Record<LinkChoice, string>>;
  publicAuthUrl: string;
  confirmRoute: string;
  /** What support and qa may make. */
  supportTypes: LinkType[];
  protectedAddresses: string[];
  protectedDomains: string[];
  /** Each is `path=value`, looked up in app_metadata. */
  protectedMetadata: string[];
}

/** Stored policies are laid over this, so a new field needs no migration. */
export const DEFAULT_POLICY: Policy = {
  name: "",
  production: true,
  lifetimeSeconds: null,
  redirectPresets: [],
  defaultRedirects: {},
  publicAuthUrl: "",
  confirmRoute: "",
  // No email changes: whoever holds both links can move an account.
  supportTypes: ["magiclink", "recovery", "invite", "signup"],
  protectedAddresses: [],
  protectedDomains: [],
  protectedMetadata: [],
};

export function expiryOf(madeAt: number, { lifetimeSeconds }: Pick<Policy, "lifetimeSeconds">): number | null {
  return lifetimeSeconds === null ? null : madeAt + lifetimeSeconds * 1000;
}
