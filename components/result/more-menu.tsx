import { ChevronDown, Copy, ExternalLink, MessageSquare, Phone, Send, Timer } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { copyText } from "@/components/ui/clipboard";
import { Menu, MenuDivider, MenuItem, MenuLink } from "@/components/ui/menu";
import { useCopy } from "@/components/ui/use-copy";
import { webmailDrafts } from "@/lib/domain/messages/drafts";
import type { Message } from "@/lib/domain/messages/render";

export type Way = "copied" | "chat" | "draft" | "webmail" | "no clipboard" | "code";

interface Props {
  recipient: string;
  /** Null for staff who may only send. */
  message: Message | null;
  small: boolean;
  took: (way: Way) => void;
  /** For one half of an email change. */
  sendAlone: (() => void) | undefined;
  askShorterLife: () => void;
}

/** The less common ways to hand a link over. */
export function MoreMenu({ recipient, message, small, took, sendAlone, askShorterLife }: Props): ReactNode {
  const { copy, feedback } = useCopy();
  const copying = (text: string, way: Way) => () => void copy(text).then((copied) => copied && took(way));
  const trigger = (
    <Button small={small}>
      More
      <ChevronDown className="text-soft" />
    </Button>
  );
  return (
    <div className="relative">
      <Menu label="More" trigger={trigger}>
        {sendAlone && (
          <MenuItem onSelect={sendAlone}>
            <Send /> Send only this link
          </MenuItem>
        )}
        {message && (
          <>
            <MenuItem onSelect={copying(message.body, "copied")}>
              <Copy /> Copy message
            </MenuItem>
            <MenuItem onSelect={copying(message.chat, "chat")}>
              <MessageSquare /> Copy for chat
            </MenuItem>
            {webmailDrafts(recipient, message.subject).map(({ name, href }) => (
              <MenuLink
                key={name}
                href={href}
                target="_blank"
                rel="noreferrer"
                onClick={() => void copyText(message.body).then((copied) => took(copied ? "webmail" : "no clipboard"))}
              >
                <ExternalLink /> {name}
              </MenuLink>
            ))}
            <MenuItem onSelect={() => took("code")}>
              <Phone /> Code only
            </MenuItem>
          </>
        )}
        <MenuDivider />
        <MenuItem onSelect={askShorterLife}>
          <Timer /> Expire earlier…
        </MenuItem>
      </Menu>
      {feedback}
    </div>
  );
}
