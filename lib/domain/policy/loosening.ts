import { TYPE_LABELS } from "@/lib/domain/link/types";
import type { Policy } from "./policy";

/** Each way in which one field protects less than before, in words. */
type Loosening<Value> = (before: Value, after: Value) => string[];

const never = (): string[] => [];

function switchedOff(words: string): Loosening<boolean> {
  return (before, after) => (before && !after ? [words] : []);
}

function switchedOn(words: string): Loosening<boolean> {
  return (before, after) => (after && !before ? [words] : []);
}

function ruleRemoved(kind: string): Loosening<string[]> {
  return (before, after) =>
    before.filter((rule) => !after.includes(rule)).map((rule) => `The ${kind} ${rule} is no longer protected`);
}

/** Whoever chooses where links lead can capture the links that other staff generate. */
function diverted(words: string): Loosening<string> {
  return (before, after) =>
    after && after !== before ? [`${words} ${after}. Whoever controls that URL can sign in as your customers`] : [];
}

/** Approvals, the webhook and the audit log all read this. A new policy field does not compile until it has a line. */
const LOOSENINGS: { [Field in keyof Policy]: Loosening<Policy[Field]> } = {
  adminsNeedApproval: switchedOff("Admins no longer need approval"),
  production: switchedOff("The project is no longer marked production"),
  sendOnly: switchedOff("Support and QA may see links"),
  notifyOwner: switchedOff("Account owners are no longer told when staff take a link"),
  protectedAddresses: ruleRemoved("email"),
  protectedDomains: ruleRemoved("domain"),
  protectedMetadata: ruleRemoved("app metadata"),
  supportTypes: (before, after) =>
    after
      .filter((type) => !before.includes(type))
      .toSorted()
      .map((type) => `Support and QA may generate links of the type “${TYPE_LABELS[type]}”`),
  publicAuthUrl: diverted("Links pass through the auth URL"),
  confirmRoute: diverted("Links pass through the confirm route"),
  continuePageUrl: diverted("Links pass through the continue page"),
  appUrl: diverted("Links land in the app at"),
  pageSignsIn: switchedOn("The continue page signs people in"),

  // Supabase's allow list bounds these, and staff can type any redirect that it holds.
  redirectPresets: never,
  defaultRedirects: never,
  // These take effect only in a file that the app's own team installs, and send no token anywhere new.
  pageSetsPasswords: never,
  sessionStore: never,
  sessionKey: never,
  publishableKey: never,
  signInUrl: never,
  // These only change wording and looks, and not who gets a link or where it leads.
  name: never,
  accentColour: never,
  logo: never,
  supportContact: never,
  lifetimeSeconds: never,
  templates: never,
  translations: never,
  defaultLanguage: never,
};

function looseningsOf<Field extends keyof Policy>(field: Field, before: Policy, after: Policy): string[] {
  return LOOSENINGS[field](before[field], after[field]);
}

/** Each way in which a new policy protects less than the old one, in words and in a fixed order. */
export function loosenings(before: Policy, after: Policy): string[] {
  return (Object.keys(LOOSENINGS) as (keyof Policy)[]).flatMap((field) => looseningsOf(field, before, after));
}

/** The detail for the event that logs a save. The webhook posts every event that is marked as loosened. */
export function looseningDetail(before: Policy, after: Policy): { loosened?: true; how?: string } {
  const all = loosenings(before, after);
  return all.length > 0 ? { loosened: true, how: all.map((each) => `${each}.`).join(" ") } : {};
}
