import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import type { TakeStep } from "@/components/ui/findings";
import { urlWith } from "@/components/ui/pager";
import { may } from "@/lib/domain/staff/roles";
import type { DeskProject } from "@/lib/domain/views/project";
import { ForceResetButton } from "./force-reset-button";
import { LinkList } from "./link-list";
import { linksRead } from "./revoke";

interface Props {
  project: DeskProject;
  accountId: string;
  /** The link that is on screen as the result. */
  except: number | undefined;
  take: TakeStep;
}

const TITLE = "Earlier links for this account";

export function EarlierLinks({ project, accountId, except, take }: Props): ReactNode {
  const query = useQuery({ ...linksRead({ project: project.id, account: accountId }), refetchInterval: 15_000 });
  const links = query.data?.links.filter(({ id }) => id !== except) ?? [];
  if (query.isLoadingError)
    return <p className="text-soft px-1">This account’s earlier links cannot be loaded right now.</p>;
  if (links.length === 0) return null;
  const usable = links.filter(({ status }) => status.revocable && status.state !== "ended").length;
  return (
    <Card title={TITLE} quiet dense>
      <Disclosure
        open={
          links.some(({ sessionsRemain }) => sessionsRemain) ||
          (except === undefined && Boolean(links[0]?.status.spentBy)) ||
          undefined
        }
        title={usable > 0 ? `${TITLE} · ${usable} may still work` : TITLE}
      >
        <LinkList
          project={project.id}
          links={links}
          forceReset={(link) => may(project.role, "accounts.restore") && <ForceResetButton take={take} link={link} />}
        />
        {query.data?.before && (
          <a
            className="text-accent-ink w-fit underline"
            href={urlWith("/links", { project: project.id, q: accountId })}
          >
            See all
          </a>
        )}
      </Disclosure>
    </Card>
  );
}
