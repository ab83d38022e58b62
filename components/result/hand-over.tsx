import { Mail } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
import { StepButtons, type TakeStep } from "@/components/ui/findings";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { fittingDraft } from "@/lib/domain/messages/drafts";
import type { Message } from "@/lib/domain/messages/render";
import type { HandedLink } from "@/lib/domain/views/made-links";
import type { DeskProject } from "@/lib/domain/views/project";
import { CodeOnly } from "./code-only";
import { MoreMenu, type Way } from "./more-menu";
import { SendButton } from "./send-button";
import type { Sending } from "./use-sending";
import { WayNotes } from "./way-notes";

interface Props {
  project: DeskProject;
  link: HandedLink;
  message: Message;
  /** One of two rows, which share a button that mails both. */
  half: boolean;
  /** Copy link is the next step. */
  first: boolean;
  sending: Sending;
  onReadOut: () => void;
  askShorterLife: () => void;
  take: TakeStep;
}

const PROGRESS: Record<Way, string> = {
  copied: "Copied",
  chat: "Copied",
  draft: "Draft opened",
  webmail: "Draft opened",
  "no clipboard": "Not handed over",
  code: "Code shown",
};

export function HalfHeading({ link, children }: { link: HandedLink; children: ReactNode }): ReactNode {
  return (
    <div className="flex items-start justify-between gap-2">
      <h3 className="min-w-0 wrap-anywhere">
        <span className="text-soft">{link.type === "email_change_new" ? "New address" : "Current address"}, to</span>{" "}
        <span className="font-medium">{link.recipient}</span>
      </h3>
      {children}
    </div>
  );
}

/** The ways in which one link gets to its recipient. */
export function HandOver({
  project,
  link,
  message,
  half,
  first,
  sending,
  onReadOut,
  askShorterLife,
  take,
}: Props): ReactNode {
  const [way, setWay] = useState<Way>();
  const { secrets, recipient } = link;
  const sent = sending.sent(link);
  const problem = sending.problemWith(link);
  const draft = secrets && fittingDraft(recipient, message);
  const where = project.sandbox ? ", in the playground’s inbox" : "";
  function took(chosen: Way): void {
    setWay(chosen);
    if (chosen === "code") onReadOut();
  }
  const copied = (): void => took("copied");
  const actions = (
    <Row>
      {!half && <SendButton links={[link]} sending={sending} main={!secrets} />}
      {draft && (
        <LinkButton small={half} href={draft.href} onClick={() => took("draft")}>
          <Mail />
          Open email draft
        </LinkButton>
      )}
      <MoreMenu
        {...{ recipient, took, askShorterLife }}
        message={secrets && message}
        small={half}
        sendAlone={half && link.envelope ? () => void sending.send([link]) : undefined}
      />
    </Row>
  );
  return (
    <>
      {half && (
        <HalfHeading link={link}>
          <span role="status">
            <Badge tone={sent ? "good" : problem ? "bad" : way ? "accent" : "plain"}>
              {sent
                ? "Sent"
                : problem
                  ? problem.uncertain
                    ? "Perhaps sent"
                    : "Not sent"
                  : way
                    ? PROGRESS[way]
                    : "Not handed over"}
            </Badge>
          </span>
        </HalfHeading>
      )}
      {secrets && way === "code" ? (
        <CodeOnly link={link} code={secrets.code} leave={() => setWay(undefined)} />
      ) : (
        <>
          {secrets && (
            <>
              <CopyField
                label={secrets.safeLink ? "Scanner-safe link" : "Action link"}
                value={secrets.safeLink ?? secrets.actionLink}
                button="Copy link"
                first={first}
                unlabelled={half}
                onCopied={copied}
              />
              <CopyField
                label="One-time code"
                value={secrets.code}
                button="Copy code"
                unlabelled={half}
                onCopied={copied}
              />
            </>
          )}
          {actions}
        </>
      )}
      <ProblemAlert problem={problem} actions={<StepButtons steps={problem?.steps} take={take} />} />
      {sent && !half && <Notice kind="done">{`Sent to ${recipient}${where}.`}</Notice>}
      {secrets && !draft && (
        <p className="text-soft">
          This message is too long for an email draft, which could cut the link. Use Copy message under More.
        </p>
      )}
      {draft?.short && way === "draft" && (
        <p className="text-soft">The draft holds a short form of the message, since the whole would not fit.</p>
      )}
      <WayNotes {...{ project, link, way }} />
    </>
  );
}
