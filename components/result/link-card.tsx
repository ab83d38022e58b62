import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import { useNow } from "@/components/data/use-now";
import { Badge } from "@/components/ui/badge";
import { LinkButton } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { CopyField } from "@/components/ui/copy-field";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import type { HandedLink, MadeLinks } from "@/lib/links/hand-over";
import { TYPE_LABELS } from "@/lib/links/types";
import { mailtoDraft } from "@/lib/messages/drafts";
import { spanInWords } from "@/lib/text/time";
import { LinkDetails } from "./link-details";

interface Props {
  made: MadeLinks;
  link: HandedLink;
  first: boolean;
  children: ReactNode;
}

export function LinkCard({ made, link, first, children }: Props): ReactNode {
  const now = useNow();
  const { actionLink, code, message } = link.secrets;
  const draft = mailtoDraft(link.recipient, message);
  return (
    <Card title={`Result for ${link.recipient}`} quiet>
      <div className="flex flex-wrap items-start justify-between gap-2">
        <div className="min-w-0">
          <h2 className="text-base font-semibold">{TYPE_LABELS[link.type]}</h2>
          <p className="text-soft wrap-anywhere">
            For <span className="text-ink font-medium">{link.recipient}</span>
          </p>
        </div>
        {made.expiresAt !== null && <Badge tone="accent">{spanInWords(made.expiresAt - now)} left</Badge>}
      </div>
      {children}
      <CopyField label="Action link" value={actionLink} button="Copy link" first={first} />
      <CopyField label="One-time code" value={code} button="Copy code" />
      <Row>
        {draft && (
          <LinkButton href={draft}>
            <Mail />
            Open email draft
          </LinkButton>
        )}
        <CopyButton text={message.body}>Copy message</CopyButton>
      </Row>
      {!draft && (
        <p className="text-soft">
          This message is too long for an email draft, which could cut the link. Use Copy message.
        </p>
      )}
      <div className="grid grid-cols-1 gap-1 border-t pt-3">
        <Disclosure title="Message preview">
          <RawText>{`To: ${link.recipient}\nSubject: ${message.subject}\n\n${message.body}`}</RawText>
        </Disclosure>
        <LinkDetails link={link} account={made.account} />
      </div>
    </Card>
  );
}
