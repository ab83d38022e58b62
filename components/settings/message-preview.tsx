import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { callAction, useAction } from "@/components/data/call-action";
import { useSettled } from "@/components/data/use-settled";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { RawText } from "@/components/ui/disclosure";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import type { Language } from "@/lib/domain/languages/language";
import type { LinkType } from "@/lib/domain/link/types";
import type { MessagePreview as Preview } from "@/lib/domain/views/message-preview";
import { previewMessageAction, sendTestMailAction } from "@/lib/entry/actions/policy";
import type { Section } from "./policy-sections";
import { PreviewFrame } from "./preview-frame";

export interface MailOptions {
  /** Where a test mail goes. Null if Linkdesk cannot send mail. */
  testGoesTo: "mailbox" | "playground" | null;
  /** The preview is made only while its tab is open. */
  visible: boolean;
}

interface Props extends Pick<Section, "form">, MailOptions {
  type: LinkType;
  language: Language;
}

type Sample = Parameters<typeof previewMessageAction>[0];

const VIEWS = { mail: "Email", text: "Plain text", page: "Continue page" };
type View = keyof typeof VIEWS;

const TYPING_PAUSE_MS = 300;

function useSample({ form, type, language }: Props): Sample {
  const [project, name, accentColour, logo, supportContact, lifetimeSeconds, templates, translations] = useWatch({
    control: form.control,
    name: ["project", "name", "accentColour", "logo", "supportContact", "lifetimeSeconds", "templates", "translations"],
  });
  return {
    project,
    name,
    accentColour,
    logo,
    supportContact,
    lifetimeSeconds,
    templates,
    translations,
    type,
    language,
  };
}

function Views({ preview, view }: { preview: Preview; view: View }): ReactNode {
  return (
    <>
      <p hidden={view === "page"} className="wrap-anywhere">
        <span className="text-soft">Subject:</span> {preview.subject}
      </p>
      <div hidden={view !== "text"}>
        <RawText>{preview.text}</RawText>
      </div>
      {view !== "text" && <PreviewFrame title={`${VIEWS[view]}, as customers see it`} html={preview[view]} />}
    </>
  );
}

/** Shows what customers would get with the settings as they are typed, saved or not. */
export function MessagePreview(props: Props): ReactNode {
  const { testGoesTo, visible } = props;
  const [view, setView] = useState<View>("mail");
  const test = useAction(sendTestMailAction);
  const sample = useSample(props);
  const settled = useSettled(JSON.stringify(sample), TYPING_PAUSE_MS);
  // This is an action although it only reads, because a logo and the templates do not fit into a URL.
  const { data: preview } = useQuery({
    queryKey: ["message preview", settled],
    queryFn: () => callAction(previewMessageAction, sample),
    enabled: visible && settled !== null,
    placeholderData: keepPreviousData,
    refetchOnWindowFocus: false,
  });

  return (
    <section aria-label="Preview" className="grid grid-cols-1 content-start gap-2">
      <Row>
        <h3 className="mr-auto font-medium">Preview</h3>
        {(Object.keys(VIEWS) as View[]).map((each) => (
          <Button
            key={each}
            small
            tone={each === view ? "plain" : "quiet"}
            aria-pressed={each === view}
            onClick={() => setView(each)}
          >
            {VIEWS[each]}
          </Button>
        ))}
      </Row>
      {!preview && <Loading>Loading the preview…</Loading>}
      {preview?.ok === false && <p className="text-soft">There is no preview. {preview.problem.message}</p>}
      {preview?.ok && visible && <Views preview={preview.value} view={view} />}
      {testGoesTo && (
        <Row>
          <Button small aria-disabled={test.busy} onClick={() => test.busy || void test.run(sample)}>
            Send me a test
          </Button>
          <p className="text-soft text-xs">The link in the test email does not sign anyone in.</p>
        </Row>
      )}
      <ProblemAlert problem={test.problem} />
      {test.value && (
        <Notice kind="done">
          {testGoesTo === "playground" ? "The test email is in the playground’s inbox." : `Sent to ${test.value}.`}
        </Notice>
      )}
    </section>
  );
}
