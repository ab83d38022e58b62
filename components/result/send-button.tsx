import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Spinner } from "@/components/ui/spinner";
import type { HandedLink } from "@/lib/domain/views/made-links";
import type { Sending } from "./use-sending";

/** `main` makes it the primary button and gives it the focus. It is hidden if Linkdesk cannot send mail. */
export function SendButton({
  links,
  sending,
  main,
}: {
  links: HandedLink[];
  sending: Sending;
  main: boolean;
}): ReactNode {
  if (!links[0]?.envelope) return null;
  return (
    <Button
      tone={main ? "primary" : "plain"}
      autoFocus={main}
      aria-disabled={sending.busy}
      onClick={(event) => void (event.detail > 1 || sending.send(links))}
    >
      <Send />
      {links.some(sending.problemWith) ? "Try sending again" : "Send email"}
      {sending.busy && <Spinner />}
    </Button>
  );
}
