import type { ReactNode } from "react";
import { CopyField } from "@/components/ui/copy-field";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import { FactList } from "@/components/ui/facts";
import type { Account } from "@/lib/domain/account/account";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import type { Message } from "@/lib/domain/messages/render";
import type { HandedLink } from "@/lib/domain/views/made-links";

interface Props {
  links: HandedLink[];
  messageOf: (link: HandedLink) => Message;
  account: Account;
}

const code = (text: string): ReactNode => <code className="font-mono text-xs">{text}</code>;

function RawValues({ link, message }: { link: HandedLink; message: Message }): ReactNode {
  const { secrets } = link;
  return (
    <>
      <RawText>{`To: ${link.recipient}\nSubject: ${message.subject}\n\n${message.body}`}</RawText>
      {secrets?.safeLink && (
        <CopyField
          label="Action link"
          value={secrets.actionLink}
          button="Copy action link"
          hint="A mail scanner or a chat preview can use up this link."
        />
      )}
      {secrets && (
        <CopyField
          label="Token hash"
          value={secrets.tokenHash}
          button="Copy hash"
          hint={`For verifyOtp, with the type ${link.verifiesAs}.`}
        />
      )}
    </>
  );
}

export function LinkDetails({ links, messageOf, account }: Props): ReactNode {
  return (
    <Disclosure title="Details">
      {links.map((link) => (
        <div key={link.type} className="grid grid-cols-1 gap-3">
          {links.length > 1 && <h3 className="font-medium">{TYPE_LABELS[link.type]}</h3>}
          <RawValues link={link} message={messageOf(link)} />
        </div>
      ))}
      <FactList
        facts={[
          [
            "Lands on",
            links[0]?.codePage
              ? `The continue page, which sets the password. Its redirect is ${links[0].redirectTo}`
              : links[0]?.redirectTo,
          ],
          ["Verification type", code(links.map(({ verificationType }) => verificationType).join(", "))],
          ["Account id", code(account.id)],
          ["Email", account.email],
          ["Confirmed", account.confirmedAt === null ? "No" : "Yes"],
          ["User metadata", code(account.userMetadata)],
          ["App metadata", code(account.appMetadata)],
        ]}
      />
    </Disclosure>
  );
}
