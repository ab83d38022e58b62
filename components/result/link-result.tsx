import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { ForceResetButton } from "@/components/links/force-reset-button";
import { linksRead, useRevoke } from "@/components/links/revoke";
import { UsedNotice } from "@/components/links/used-notice";
import { StatusBadge } from "@/components/links/status-badge";
import { useAccountRefresh } from "@/components/links/use-account-refresh";
import { SandboxAuthenticator } from "@/components/sandbox/authenticator";
import { Card } from "@/components/ui/card";
import { Notes, type TakeStep } from "@/components/ui/findings";
import type { Account } from "@/lib/domain/account/account";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import type { LinkStatus } from "@/lib/domain/status/status";
import { may } from "@/lib/domain/staff/roles";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import type { DeskProject } from "@/lib/domain/views/project";
import { AppTestDue } from "./app-test-due";
import { LiveLinks } from "./live-links";

interface Props {
  project: DeskProject;
  made: MadeLinks;
  /** The account's current state, once it has been read. */
  account: Account | undefined;
  take: TakeStep;
}

const POLL_MS = 4000;
const ONE_COLUMN = "(width < 48rem)";

export function LinkResult({ project, made, account, take }: Props): ReactNode {
  const fresh: LinkStatus = {
    state: "pending",
    explanation: "",
    live: true,
    revocable: true,
    usable: true,
    remade: [],
    done: [],
    moved: false,
    signedInSince: false,
    expiresAt: made.expiresAt,
    endsAt: null,
  };
  const read = linksRead({ project: project.id, id: String(made.id) });
  const queries = useQueryClient();
  const tracked = useQuery({
    ...read,
    initialData: { links: [], before: undefined },
    refetchInterval: ({ state }) => state.data?.links[0]?.status.live !== false && POLL_MS,
  });
  const [listed] = tracked.data.links;
  const forceReset = may(project.role, "accounts.restore") && <ForceResetButton take={take} link={listed} />;
  const { status, button, aftermath } = useRevoke(made.id, listed?.status ?? fresh, forceReset, listed?.sessionsRemain);
  useAccountRefresh(status.state);

  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (matchMedia(ONE_COLUMN).matches) card.current?.scrollIntoView();
    // Scroll again when the account's card appears above the result.
  }, [account?.id]);

  const notes = made.notes.filter(({ code }) => code !== "needs_authenticator" || account?.factors.length !== 0);
  const [link] = made.links;
  return (
    <Card ref={card} title={`Result for ${link?.codeAddress}`} quiet dense>
      <div className="flex flex-wrap items-start justify-between gap-2">
        <div className="min-w-0">
          <h2 className="text-base font-semibold">
            {TYPE_LABELS[made.type]}
            {made.lostMailbox && ", old mailbox lost"}
          </h2>
          {(made.links.length === 1 || !status.usable) && (
            <p className="text-soft wrap-anywhere">
              For{" "}
              <span className="text-ink font-medium">
                {[...new Set(made.links.map(({ recipient }) => recipient))].join(" and ")}
              </span>
            </p>
          )}
        </div>
        <div className="flex items-center gap-2">
          <StatusBadge status={status} />
          {button}
        </div>
      </div>
      {status.explanation && <p className="text-soft">{status.explanation}</p>}
      {aftermath}
      <UsedNotice project={project.id} link={listed} forceReset={forceReset} />
      {status.state === "revoked" && (
        <p className="text-soft" role="status">
          {made.links.length > 1 ? "The links and their codes" : "The link and its code"} no longer work.
        </p>
      )}
      {status.usable && (
        <>
          <Notes notes={notes} take={take} />
          {project.sandbox && link?.codePage && made.account.factors.length > 0 && <SandboxAuthenticator />}
          <LiveLinks
            {...{ project, made, status, take }}
            refresh={() => queries.invalidateQueries({ queryKey: read.queryKey })}
          />
          {made.ownerGetsNotice && (
            <p className="text-soft text-xs wrap-anywhere">
              Linkdesk emails {made.account.email} a notice that does not contain the link.
            </p>
          )}
          <AppTestDue project={{ ...project, appTest: made.appTest ?? project.appTest }} />
        </>
      )}
    </Card>
  );
}
