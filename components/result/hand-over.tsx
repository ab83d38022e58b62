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
import type { Problem } from "@/lib/domain/result/result";
import type { HandedLink } from "@/lib/domain/views/made-links";
import type { DeskProject } from "@/lib/domain/views/project";
import { CodeOnly } from "./code-only";
import { MoreMenu, type Way } from "./more-menu";
import { SendButton } from "./send-button";
import { useMarkUnshared } from "./unshared-links";
import type { Sending } from "./use-sending";
import { WayNotes } from "./way-notes";

interface Props {
  project: DeskProject;
  link: HandedLink;
  message: Message;
  /** The link is one half of an email change. The two halves share a button that sends both. */
  half: boolean;
  /** The Copy link button gets the focus. */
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
  "no clipboard": "Not shared yet",
  code: "Code shown",
};

export function HalfHeading({ link, children }: { link: HandedLink; children: ReactNode }): ReactNode {
  return (
    <div className="flex items-start justify-between gap-2">
      <h3 className="min-w-0 wrap-anywhere">
        <span className="text-soft">{link.type === "email_change_new" ? "New email" : "Current email"}, to</span>{" "}
        <span className="font-medium">{link.recipient}</span>
      </h3>
      {children}
    </div>
  );
}

function ProgressBadge({ sent, problem, way }: { sent: boolean; problem?: Problem; way?: Way }): ReactNode {
  if (sent) return <Badge tone="good">Sent</Badge>;
  if (problem) return <Badge tone="bad">{problem.uncertain ? "Possibly sent" : "Not sent"}</Badge>;
  if (way) return <Badge tone="accent">{PROGRESS[way]}</Badge>;
  return <Badge tone="plain">Not shared yet</Badge>;
}

interface SecretFieldsProps {
  secrets: NonNullable<HandedLink["secrets"]>;
  first: boolean;
  unlabelled: boolean;
  onCopied: () => void;
}

function SecretFields({ secrets, first, unlabelled, onCopied }: SecretFieldsProps): ReactNode {
  return (
    <>
      <CopyField
        label={secrets.safeLink ? "Scanner-safe link" : "Action link"}
        value={secrets.safeLink ?? secrets.actionLink}
        button="Copy link"
        {...{ first, unlabelled, onCopied }}
      />
      <CopyField label="One-time code" value={secrets.code} button="Copy code" {...{ unlabelled, onCopied }} />
    </>
  );
}

function DraftNote({ draft, opened }: { draft: { short: boolean } | null; opened: boolean }): ReactNode {
  if (!draft)
    return (
      <p className="text-soft">
        This message is too long for an email draft, and the link could be cut off. Use Copy message under More.
      </p>
    );
  if (!draft.short || !opened) return null;
  return (
    <p className="text-soft">The draft has a shorter version of the message, because the full message does not fit.</p>
  );
}

/** Offers the ways to get one link to its recipient: copy it, send it, open a draft or read out the code. */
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
  useMarkUnshared(link, !sent && (way === undefined || way === "no clipboard"));
  const draft = secrets && fittingDraft(recipient, message);
  const where = project.sandbox ? ", in the playground’s inbox" : "";
  function took(chosen: Way): void {
    setWay(chosen);
    if (chosen === "code") onReadOut();
  }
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
            <ProgressBadge {...{ sent, problem, way }} />
          </span>
        </HalfHeading>
      )}
      {secrets && way === "code" ? (
        <CodeOnly link={link} code={secrets.code} leave={() => setWay(undefined)} />
      ) : (
        <>
          {secrets && <SecretFields {...{ secrets, first }} unlabelled={half} onCopied={() => took("copied")} />}
          {actions}
        </>
      )}
      <ProblemAlert problem={problem} actions={<StepButtons steps={problem?.steps} take={take} />} />
      {sent && !half && <Notice kind="done">{`Sent to ${recipient}${where}.`}</Notice>}
      {secrets && <DraftNote draft={draft} opened={way === "draft"} />}
      <WayNotes {...{ project, link, way }} />
    </>
  );
}
