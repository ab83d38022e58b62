import { DEFAULT_POLICY } from "@/lib/domain/policy/policy";
import { rules } from "@/lib/domain/rules/rules";

export const NOW = Date.UTC(2026, 0, 31);
export const EMAIL = "ada@example.com";
export const NEW_EMAIL = "new@example.com";
export const SITE = "https://app.example.com";

/** GoTrue's stamp, in microseconds, for a link made so long ago. */
export const stampOf = (agoMs) => (NOW - agoMs) * 1000;

/** A confirmed account about which there is nothing to say. */
export const plainAccount = (more = {}) => ({
  id: "account-1",
  email: EMAIL,
  audience: "authenticated",
  role: "authenticated",
  anonymous: false,
  deleted: false,
  confirmedAt: 1,
  lastSignInAt: null,
  bannedUntil: null,
  providers: ["email"],
  linkedAddresses: [],
  factors: [],
  newEmail: null,
  userMetadata: "{}",
  appMetadata: "{}",
  ...more,
  stamps: { confirmation: null, recovery: null, emailChange: null, ...more.stamps },
});

export const replyWith = (more) => ({
  asAsked: true,
  createdAccount: false,
  redirectTo: SITE,
  doubtfulBase: null,
  ...more,
});

/** The rules' findings for support staff who may make every type. `account: null` stands for none known. */
export function findings(type, { account = {}, request, policy, ...facts } = {}) {
  return rules(
    {
      now: NOW,
      role: "support",
      past: [],
      account: account ? plainAccount(account) : undefined,
      settings: { emailEnabled: true },
      secureChange: true,
      ...facts,
    },
    {
      type,
      email: EMAIL,
      redirectTo: "",
      ...(type.startsWith("email_change") && { newEmail: NEW_EMAIL }),
      // Staff who see the links need approval for every email change, which would hide the case's own finding.
      lifted: policy?.sendOnly ? [] : ["moves_alone"],
      ...request,
    },
    {
      ...DEFAULT_POLICY,
      supportTypes: ["magiclink", "recovery", "invite", "signup", "email_change_current", "email_change_new"],
      wrongRoutes: [],
      passwordPage: "works",
      ...policy,
    },
  );
}
