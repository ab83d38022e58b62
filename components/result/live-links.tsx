import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Badge } from "@/components/ui/badge";
import { Row } from "@/components/ui/card";
import type { TakeStep } from "@/components/ui/findings";
import { ProblemAlert } from "@/components/ui/notice";
import { type Language, LANGUAGE_NAMES, LANGUAGES } from "@/lib/domain/languages/language";
import { type Message, renderMessage } from "@/lib/domain/messages/render";
import { lifeOf, type LinkStatus } from "@/lib/domain/status/status";
import { moment } from "@/lib/domain/text/time";
import type { HandedLink, MadeLinks } from "@/lib/domain/views/made-links";
import type { DeskProject } from "@/lib/domain/views/project";
import { shortenLifeAction } from "@/lib/entry/actions/links";
import { HalfHeading, HandOver } from "./hand-over";
import { LinkDetails } from "./link-details";
import { SendButton } from "./send-button";
import { CODE_ONLY_MINUTES, EarlyExpiry } from "./early-expiry";
import { useSending } from "./use-sending";

interface Props {
  project: DeskProject;
  made: MadeLinks;
  status: LinkStatus;
  /** Reads the status again. */
  refresh: () => Promise<void>;
  take: TakeStep;
}

const HIDDEN = { link: "(the link)", code: "(the code)" };

/** Shows a result's links while they can still be used. */
export function LiveLinks({ project, made, status, refresh, take }: Props): ReactNode {
  const [language, setLanguage] = useState(made.language);
  const sending = useSending(language);
  const shortening = useAction(shortenLifeAction);
  const [asking, setAsking] = useState(false);
  const endsAt = shortening.value?.endsAt ?? status.endsAt;
  async function shorten(minutes: number): Promise<boolean> {
    const { ok } = await shortening.run({ id: made.id, minutes });
    void refresh();
    return ok;
  }

  const lifeMs = lifeOf({ created_at: made.madeAt, ends_at: endsAt }, project);
  const messageOf = ({ secrets, phrasings, values }: HandedLink): Message =>
    renderMessage(
      { ...phrasings[language], values },
      secrets ? { link: secrets.safeLink ?? secrets.actionLink, code: secrets.code } : HIDDEN,
      lifeMs,
    );
  const live = made.links.filter(({ type }) => ![...status.remade, ...status.done].includes(type));
  const half = made.links.length > 1;
  const mailsBoth = half && Boolean(live[0]?.envelope);
  const handOver = (link: HandedLink): ReactNode => (
    <HandOver
      {...{ project, link, half, sending, take }}
      message={messageOf(link)}
      first={link === live[0]}
      // A code that was spoken may have been overheard.
      onReadOut={() => void (endsAt === null && shorten(CODE_ONLY_MINUTES))}
      askShorterLife={() => setAsking(true)}
    />
  );
  return (
    <>
      {!live[0]?.secrets && <p className="text-soft">In this project you can send the link, but not see it.</p>}
      {mailsBoth && (
        <Row>
          <SendButton links={live} sending={sending} main={!live[0]?.secrets} />
          {live.length > 1 && <span className="text-soft">One click sends both links.</span>}
        </Row>
      )}
      {half
        ? made.links.map((link) => (
            <div
              key={link.type}
              role="group"
              aria-label={`Link for ${link.codeAddress}`}
              className="grid grid-cols-1 gap-2 border-t pt-3"
            >
              {live.includes(link) ? (
                handOver(link)
              ) : (
                <HalfHeading link={link}>
                  {status.done.includes(link.type) ? <Badge tone="good">Used</Badge> : <Badge>Replaced</Badge>}
                </HalfHeading>
              )}
            </div>
          ))
        : live[0] && handOver(live[0])}
      {half && (
        <p className="text-soft text-xs">
          {!project.traced && "Supabase shows the change only once it is complete. "}Revoke and Expire earlier apply to
          both links.
        </p>
      )}
      {!asking && <ProblemAlert problem={shortening.problem} />}
      {endsAt !== null && (
        <p className="text-soft" role="status">
          Linkdesk revokes this link at {moment(endsAt)}. If Linkdesk is down then, the link works until it restarts.
        </p>
      )}
      {live.some(({ phrasings }) => phrasings[language].validity.language !== language) && (
        <p className="text-soft">
          Your project’s own message is used. It has not been translated into {LANGUAGE_NAMES[language]}.
        </p>
      )}
      <div className="relative">
        <select
          aria-label="Language"
          title="The message’s language"
          value={language}
          onChange={({ target }) => setLanguage(target.value as Language)}
          className="text-soft hover:text-ink bg-card absolute top-0 right-0 min-h-6 cursor-pointer rounded text-right"
        >
          {LANGUAGES.map((each) => (
            <option key={each} value={each}>
              {LANGUAGE_NAMES[each]}
            </option>
          ))}
        </select>
        <LinkDetails links={live} messageOf={messageOf} account={made.account} />
      </div>
      {asking && (
        <EarlyExpiry
          both={half}
          shorten={shorten}
          busy={shortening.busy}
          problem={shortening.problem}
          onClose={() => {
            setAsking(false);
            shortening.reset();
          }}
        />
      )}
    </>
  );
}
