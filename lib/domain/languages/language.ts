/** The English name that Linkdesk shows for each language. */
export const LANGUAGE_NAMES = {
  en: "English",
  de: "German",
  es: "Spanish",
  fr: "French",
  pt: "Portuguese",
  ja: "Japanese",
} as const;
export type Language = keyof typeof LANGUAGE_NAMES;
export const LANGUAGES = Object.keys(LANGUAGE_NAMES) as Language[];

/** Codes of two and three letters, and names, without their accents. */
const SPELLINGS: Record<Language, string> = {
  en: "en eng english",
  de: "de deu ger german deutsch",
  es: "es spa esp spanish espanol castellano",
  fr: "fr fra fre french francais",
  pt: "pt por portuguese portugues brazilian",
  ja: "ja jp jpn japanese 日本語",
};

/**
 * Accepts de, DE, de-CH, de_DE.UTF-8, deu, German or Deutsch. From a list, takes the first language that Linkdesk has.
 */
export function languageNamed(value: unknown): Language | undefined {
  const names = [value].flat().flatMap((each) => (typeof each === "string" ? each.slice(0, 200).split(",") : []));
  for (const name of names) {
    const plain = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    const word = /\p{L}+/u.exec(plain)?.[0] ?? "";
    const found = LANGUAGES.find((language) => SPELLINGS[language].split(" ").includes(word));
    if (found) return found;
  }
  return undefined;
}

const KEYS = ["locale", "language", "lang", "preferredlocale", "preferredlanguage"];

/** The customer's own choice (user metadata) takes priority over the app's (app metadata). */
export function languageOf(account: { userMetadata: string; appMetadata: string }): Language | undefined {
  const values = [account.userMetadata, account.appMetadata].flatMap((text) => {
    const entries = Object.entries(JSON.parse(text) as object);
    return KEYS.flatMap((key) => entries.filter(([name]) => name.toLowerCase().replace(/[_-]/g, "") === key));
  });
  return values.map(([, value]) => languageNamed(value)).find(Boolean);
}
