import { fittingDraft } from "@/lib/domain/messages/drafts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { templateFault } from "@/lib/domain/messages/check-template";
import { renderMessage } from "@/lib/domain/messages/render";
import { defaultTemplate, phrasingFor } from "@/lib/domain/messages/templates";
import { DEFAULT_POLICY } from "@/lib/domain/policy/policy";
import { languageNamed, languageOf, LANGUAGES } from "./language";

test.each([
  ["de", ["de", "DE", "de-CH", "de_DE.UTF-8", "deu", "German", " Deutsch ", "it, de;q=0.8", ["nl", "de"]]],
  ["es", ["es-419", "Español", "spanish"]],
  ["fr", ["fr_CA", "Français"]],
  ["pt", ["pt-BR", "Português (Brasil)"]],
  ["ja", ["ja-JP", "jp", "日本語"]],
  [undefined, ["it", "estonian", "nl-DE", "", 7, null, { code: "de" }, "constructor"]],
])("%s is spelled %j", (language, spellings) => {
  expect(spellings.map(languageNamed)).toEqual(spellings.map(() => language));
});

test.each([
  [{ Locale: "fr", language: "de" }, {}, "fr"],
  [{ locale: "it", preferred_language: "de" }, {}, "de"],
  [{}, { language: "es" }, "es"],
  [{ name: "de" }, {}, undefined],
])("the metadata %j and %j speak %s", (user, app, language) => {
  expect(languageOf({ userMetadata: JSON.stringify(user), appMetadata: JSON.stringify(app) })).toBe(language);
});

test("no metadata makes it throw, or name another language", () => {
  const holds = (value) => [undefined, ...LANGUAGES].includes(languageNamed(value));
  fc.assert(fc.property(fc.jsonValue(), holds), { seed: 16 });
});

test.each(LANGUAGES)(
  "%s has every placeholder of the English, and templates that would be accepted",
  async (language) => {
    const placeholders = (words) =>
      JSON.stringify(words, (_, text) => (typeof text === "string" ? String(text.match(/\{+\w+\}+/g)?.sort()) : text));
    const wordsIn = async (each) => ({
      ...(await import(`./mail/${each}.ts`)),
      ...(await import(`./page/${each}.ts`)),
    });
    expect(placeholders(await wordsIn(language))).toBe(placeholders(await wordsIn("en")));
    for (const type of LINK_TYPES)
      for (const [part, text] of Object.entries(defaultTemplate(type, language)))
        expect(templateFault(type, part, text)).toBeUndefined();
  },
);

const told = (policy, language, lifeMs) =>
  renderMessage(
    { ...phrasingFor({ ...DEFAULT_POLICY, ...policy }, "invite", language), values: {} },
    { link: "L", code: "C" },
    lifeMs,
  );

test.each([
  ["de", 3_600_000, "1 Stunde"],
  ["es", 600_000, "10 minutos"],
  ["fr", 259_200_000, "3 jours"],
  ["pt", 7_200_000, "2 horas"],
  ["ja", 30_000, "1分未満"],
])("in %s, %i ms is %s", (language, lifeMs, span) => {
  expect(told({}, language, lifeMs).body.replace(/\s/g, " ")).toContain(span);
});

test("a saved template is used for every language until its translation is saved", () => {
  const policy = {
    templates: { invite: { subject: "Ours", body: "{{link}} {{validity}}" } },
    translations: { de: { invite: { subject: "Unsere", body: "{{link}} {{validity}}" } } },
  };
  expect(["en", "de", "ja"].map((language) => told(policy, language, null).body)).toEqual([
    "L The link works once.",
    "L Der Link funktioniert einmal.",
    "L The link works once.",
  ]);
});

test.each(LANGUAGES)("in %s, each message has an email draft with its whole link", (language) => {
  const link = `https://app.example.com/continue.html#type=email_change&next=https%3A%2F%2Fapp.example.com&token=${"a".repeat(56)}`;
  for (const type of LINK_TYPES) {
    const phrasing = phrasingFor(DEFAULT_POLICY, type, language, ["also_new_address", "newest_only"]);
    const message = renderMessage(
      { ...phrasing, values: { email: "old@example.com", new_email: "new@example.com" } },
      { link, code: "026207" },
      3_600_000,
    );
    expect(decodeURIComponent(fittingDraft("old@example.com", message).href)).toContain(link);
  }
});

test("wherever the page sends the customer to support, it has a place for the contact", async () => {
  const { codeLead, ...others } = (await import("./page/en.ts")).page;
  expect(codeLead).toContain("that support gave you");
  expect(Object.values(others).filter((text) => /support(?!\{contact\})/.test(text))).toEqual([]);
});
