import type { ReactNode } from "react";
import { useNow } from "@/components/data/use-now";
import type { InvitingSetup } from "@/lib/domain/bulk/invite-again-needs";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { ago, moment } from "@/lib/domain/text/time";
import type { ListedLink } from "@/lib/domain/views/links";
import { useInviteAgain } from "./use-invite-again";
import { useRevoke } from "./revoke";
import { UsedNotice } from "./used-notice";
import { StatusBadge } from "./status-badge";
import { useAccountRefresh } from "./use-account-refresh";

interface Props {
  project: string;
  links: ListedLink[];
  /** Shows each link's account, for a list that covers several accounts. */
  accountOf?: (link: ListedLink) => ReactNode;
  forceReset: (link: ListedLink) => ReactNode;
  /** Offers Invite again on expired invitations. */
  inviting?: InvitingSetup;
}

function LinkItem({
  project,
  link,
  accountOf,
  forceReset,
  inviting,
}: Omit<Props, "links"> & { link: ListedLink }): ReactNode {
  const now = useNow();
  const { status, button, aftermath } = useRevoke(link.id, link.status, forceReset(link), link.sessionsRemain);
  const again = useInviteAgain({ ...link, status }, inviting);
  useAccountRefresh(link.status.state);
  return (
    <div role="row" className="flex flex-wrap items-center gap-2 py-2.5 first:pt-0 last:pb-0">
      <div role="cell" className="min-w-0 grow basis-full sm:basis-64 wrap-anywhere">
        {accountOf?.(link)}{" "}
        <span className={accountOf ? "text-soft" : "font-medium"}>
          {TYPE_LABELS[link.type]}
          {link.newEmail && ` to ${link.newEmail}`}
        </span>
        {link.reason && (
          <p>
            <bdi>{link.reason}</bdi>
          </p>
        )}
        <p className="text-soft text-xs">
          <span title={moment(link.madeAt)}>Generated {ago(link.madeAt, now)}</span> by {link.staff}
          {link.mailed && ", and mailed"}. {status.explanation}
          {link.unsent && " The email has not been sent, so nobody has this link."}
        </p>
      </div>
      <div role="cell" className="flex flex-wrap items-center gap-2">
        <StatusBadge status={status} />
        {again.button}
        {button}
      </div>
      {(aftermath || again.aftermath || status.spentBy) && (
        <div role="cell" className="grid w-full grid-cols-1 gap-2">
          {again.aftermath}
          {aftermath}
          <UsedNotice project={project} link={link} forceReset={forceReset(link)} />
        </div>
      )}
    </div>
  );
}

export function LinkList({ links, ...rest }: Props): ReactNode {
  return (
    <div role="table" aria-label="Links" className="divide-y">
      {links.map((link) => (
        <LinkItem key={link.id} link={link} {...rest} />
      ))}
    </div>
  );
}
