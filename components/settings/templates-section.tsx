import { type ChangeEvent, type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Card, STACK } from "@/components/ui/card";
import { Select, TextArea, TextField } from "@/components/ui/field";
import { type Language, LANGUAGE_NAMES, LANGUAGES } from "@/lib/domain/languages/language";
import { LINK_TYPES, type LinkType, TYPE_LABELS } from "@/lib/domain/link/types";
import { placeholdersFor, templateFault } from "@/lib/domain/messages/check-template";
import type { Template } from "@/lib/domain/messages/render";
import { defaultTemplate, phrasingFor, type SavedTemplates, withoutDefaults } from "@/lib/domain/messages/templates";
import { type MailOptions, MessagePreview } from "./message-preview";
import { PAIRS, type Section } from "./policy-sections";

interface Chosen {
  type: LinkType;
  language: Language;
}

const options = (names: Record<string, string>, values: readonly string[]): ReactNode =>
  values.map((value) => (
    <option key={value} value={value}>
      {names[value]}
    </option>
  ));

function TemplateEditor({
  form,
  type,
  language,
  ...mailOptions
}: Pick<Section, "form"> & Chosen & MailOptions): ReactNode {
  const [english, translations = {}] = useWatch({
    control: form.control,
    name: ["templates", "translations"],
  });
  const saved = {
    templates: withoutDefaults(english as Record<LinkType, Template>),
    translations,
  } as SavedTemplates;
  const { template } = phrasingFor(saved, type, language);
  const standsIn = language !== "en" && template === saved.templates[type];
  const set = (changed: Template): void =>
    form.setValue(language === "en" ? `templates.${type}` : `translations.${language}.${type}`, changed, {
      shouldDirty: true,
    });
  const part = (
    name: keyof Template,
  ): {
    value: string;
    error?: string;
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => void;
  } => ({
    value: template[name],
    error: templateFault(type, name, template[name]),
    onChange: ({ target }) => set({ ...template, [name]: target.value }),
  });

  return (
    <>
      {standsIn && (
        <p className="text-soft">
          Your own message is used in {LANGUAGE_NAMES[language]} too, until you translate it here or restore the
          default.
        </p>
      )}
      <div className={PAIRS}>
        <div className={STACK}>
          <TextField label="Subject" lang={language} spellCheck {...part("subject")} />
          <TextArea
            label="Body"
            lang={language}
            rows={15}
            spellCheck
            hint={placeholdersFor(type)
              .map((name) => `{{${name}}}`)
              .join(" ")}
            {...part("body")}
          />
          <Button small className="justify-self-start" onClick={() => set(defaultTemplate(type, language))}>
            Restore the default
          </Button>
        </div>
        <MessagePreview {...{ form, type, language }} {...mailOptions} />
      </div>
    </>
  );
}

/** `faultAt` is the field that made a save fail. The template with that field is opened. */
export function TemplatesSection({
  form,
  faultAt,
  testGoesTo,
  visible,
}: Section & MailOptions & { faultAt: string | undefined }): ReactNode {
  const [chosen, setChosen] = useState<Chosen & { faultAt?: string }>({ type: "recovery", language: "en" });
  if (faultAt !== chosen.faultAt) {
    const path = /^(templates|translations)\./.test(faultAt ?? "") ? (faultAt?.split(".") ?? []) : [];
    const type = LINK_TYPES.find((each) => path.includes(each));
    setChosen({
      ...chosen,
      ...(type && { type, language: LANGUAGES.find((each) => path.includes(each)) ?? "en" }),
      faultAt,
    });
  }
  return (
    <>
      <Card title="Languages" quiet>
        <Select
          label="Default language"
          hint="Used when an account’s locale or language metadata does not match a supported language."
          {...form.register("defaultLanguage")}
        >
          {options(LANGUAGE_NAMES, LANGUAGES)}
        </Select>
      </Card>
      <Card title="Templates">
        <div className={PAIRS}>
          <Select
            label="Message for"
            value={chosen.type}
            onChange={({ target }) => setChosen({ ...chosen, type: target.value as LinkType })}
          >
            {options(TYPE_LABELS, LINK_TYPES)}
          </Select>
          <Select
            label="Written in"
            value={chosen.language}
            onChange={({ target }) => setChosen({ ...chosen, language: target.value as Language })}
          >
            {options(LANGUAGE_NAMES, LANGUAGES)}
          </Select>
        </div>
        <TemplateEditor {...{ form, testGoesTo, visible }} type={chosen.type} language={chosen.language} />
      </Card>
    </>
  );
}
