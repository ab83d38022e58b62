import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { urlWith } from "@/components/ui/pager";
import { createsAccount } from "@/lib/domain/link/types";
import type { ListedLink } from "@/lib/domain/views/links";

interface Props {
  project: string;
  link: ListedLink | undefined;
  forceReset: ReactNode;
}

/** For a link that a preview or scanner opened before the customer could. */
export function UsedNotice({ project, link, forceReset }: Props): ReactNode {
  if (!link?.status.spentBy) return null;
  const { name, holdsSession } = link.status.spentBy;
  // The account is already confirmed or has its new email, so the customer only needs a way to sign in.
  const type = createsAccount(link.type) || link.newEmail ? "recovery" : link.type;
  const again = urlWith("/", { project, email: link.newEmail ?? link.email, type, reason: link.reason ?? "" });
  const session =
    holdsSession === false
      ? "The session that it started has ended."
      : `It ${holdsSession ? "is still" : "may still be"} signed in to this account. Only an admin’s forced reset or a new password signs it out.`;
  return (
    <Notice
      kind="note"
      actions={
        <>
          <LinkButton small href={again}>
            Generate a new link
          </LinkButton>
          {holdsSession !== false && forceReset}
        </>
      }
    >
      This link was used up by {name}, not by the customer. {session} Next time, send a scanner-safe link or read out
      the code.
    </Notice>
  );
}
