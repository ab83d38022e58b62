import { isLinkChoice, LINK_CHOICES, LINK_TYPES, TYPE_LABELS } from "@/lib/domain/link/types";
import { defaultTemplate } from "@/lib/domain/messages/templates";
import { type Language, LANGUAGE_NAMES, LANGUAGES } from "@/lib/domain/languages/language";
import { lifetimeInWords } from "./lifetime";
import type { Policy } from "./policy";

const NAMES: Record<keyof Policy, string> = {
  name: "Display name",
  accentColour: "Accent colour",
  logo: "Logo",
  supportContact: "Support contact",
  production: "Production",
  lifetimeSeconds: "Link lifetime",
  redirectPresets: "Redirect presets",
  defaultRedirects: "Where links land",
  publicAuthUrl: "Public auth URL",
  confirmRoute: "Confirm route",
  continuePageUrl: "Continue page URL",
  supportTypes: "Types for support and QA",
  protectedAddresses: "Protected addresses",
  protectedDomains: "Protected domains",
  protectedMetadata: "Protected app metadata",
  pageSetsPasswords: "Continue page sets passwords",
  appUrl: "App URL",
  pageSignsIn: "Continue page signs people in",
  sessionStore: "Where the app keeps its session",
  sessionKey: "Session key",
  publishableKey: "Publishable key",
  signInUrl: "App’s sign-in page",
  templates: "Messages",
  translations: "Translations",
  defaultLanguage: "Default language",
  sendOnly: "Send-only links",
  notifyOwner: "Notices to owners",
  adminsNeedApproval: "Admins need approval too",
};

export const isPolicyField = (name: string): name is keyof Policy => Object.hasOwn(NAMES, name);

function inWords(value: unknown): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value === "number") return lifetimeInWords(value);
  return value ? `“${String(value)}”` : "nothing";
}

/** Older events do not include the previous value. */
function fromTo(name: string, now: unknown, was: unknown): string[] {
  if (was === undefined) return [`${name} was set to ${inWords(now)}.`];
  return now === was ? [] : [`${name} went from ${inWords(was)} to ${inWords(now)}.`];
}

function landingChanges(now: Policy["defaultRedirects"], was: Policy["defaultRedirects"] | undefined): string[] {
  return LINK_CHOICES.filter((type) => now[type] || was?.[type]).flatMap((type) =>
    fromTo(`${TYPE_LABELS[type]}’s landing page`, now[type] ?? "", was && (was[type] ?? "")),
  );
}

/** Only the lines that differ, since a body is long. */
function ownLines(text: string, other: string): string {
  const others = other.split("\n");
  return text
    .split("\n")
    .filter((line) => !others.includes(line))
    .join(" ")
    .trim();
}

function templateChanges(
  now: Policy["templates"],
  was: Policy["templates"] | undefined,
  language: Language = "en",
): string[] {
  return LINK_TYPES.flatMap((type) =>
    (["subject", "body"] as const).flatMap((part) => {
      const after = (now?.[type] ?? defaultTemplate(type, language))[part];
      const before = (was?.[type] ?? defaultTemplate(type, language))[part];
      if (after === before) return [];
      const name = `The ${part} of “${TYPE_LABELS[type]}”${language === "en" ? "" : ` in ${LANGUAGE_NAMES[language]}`}`;
      if (!was) return fromTo(name, after, undefined);
      const changed = fromTo(name, ownLines(after, before), ownLines(before, after));
      return changed.length > 0 ? changed : [`${name} had its lines reordered.`];
    }),
  );
}

/** The audit log stores a change to a list as "added x, removed y". */
export function listChangeInWords(field: keyof Policy, change: string): string[] {
  const named =
    field === "supportTypes"
      ? change.replace(/\w+/g, (word) => (isLinkChoice(word) ? `“${TYPE_LABELS[word]}”` : word))
      : change;
  return change ? [`${NAMES[field]}: ${named}.`] : [];
}

export function changeInWords(field: keyof Policy, now: unknown, was: unknown): string[] {
  const changes = knownChanges(field, now, was);
  if (was !== undefined || typeof now !== "object" || now === null) return changes;
  return [...changes, `${NAMES[field]}: ${changes.length > 0 ? "all others" : "all"} were set to their defaults.`];
}

function knownChanges(field: keyof Policy, now: unknown, was: unknown): string[] {
  if (field === "defaultRedirects")
    return landingChanges(now as Policy["defaultRedirects"], was as Policy["defaultRedirects"] | undefined);
  if (field === "templates") return templateChanges(now as Policy["templates"], was as Policy["templates"] | undefined);
  if (field === "translations") {
    const after = now as Policy["translations"] | undefined;
    const before = was as Policy["translations"] | undefined;
    return LANGUAGES.flatMap((language) =>
      templateChanges(after?.[language] ?? {}, before?.[language] ?? {}, language),
    );
  }
  if (field === "defaultLanguage")
    return fromTo(NAMES[field], LANGUAGE_NAMES[now as Language], LANGUAGE_NAMES[was as Language]);
  return fromTo(NAMES[field], now, was);
}
