"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { problemOf } from "@/components/data/read";
import { SearchField } from "@/components/search/search-field";
import { LinkButton } from "@/components/ui/button";
import { Card, Empty } from "@/components/ui/card";
import { Checkbox, Select } from "@/components/ui/field";
import { textOf } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { urlWith, Pager } from "@/components/ui/pager";
import { Loading } from "@/components/ui/spinner";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { InvitingSetup } from "@/lib/domain/bulk/invite-again-needs";
import { LINK_STATES, type LinkState } from "@/lib/domain/status/reading";
import { InvitingHint } from "./inviting-hint";
import { LinkList } from "./link-list";
import { linksRead } from "./revoke";
import { STATES } from "./status-badge";

const TRACED_ONLY = ["used", "code_only", "ended"];

type Query = { project: string; q?: string; status?: string; mine?: string; before?: string };

function nothingFor({ q, status, mine, before }: Query, more: boolean): string {
  if (more) return "None of the links checked so far match. Click Older to check more.";
  if (before) return "No older link matches.";
  if (q)
    return `No link matches “${q}”${status || mine ? " with these filters" : ""}. Search finds whole words and whole emails.`;
  return status || mine
    ? "No link matches these filters."
    : "No links yet. Links generated in Linkdesk appear here with their status.";
}

export function LinksPage({
  mayRestore,
  traced,
  inviting,
  start,
}: {
  mayRestore: boolean;
  traced: boolean;
  /** Undefined if this role may not generate invitations. */
  inviting: InvitingSetup | undefined;
  start: Query;
}): ReactNode {
  const [query, setQuery] = useState(start);
  const { project } = query;
  const page = useQuery({
    ...linksRead({
      project,
      q: query.q || undefined,
      // The status comes from the URL. The server refuses one that it does not know.
      status: (query.status || undefined) as LinkState | undefined,
      mine: query.mine || undefined,
      before: query.before || undefined,
    }),
    // Filtering by status asks Supabase about many accounts.
    refetchInterval: !query.status && 15_000,
  });
  function find(event: SyntheticEvent<HTMLFormElement>): void {
    if (event.nativeEvent.defaultPrevented) return;
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    const asked = { project, q: textOf(data, "q").trim(), status: textOf(data, "status"), mine: textOf(data, "mine") };
    const url = urlWith("/links", asked);
    if (url === urlWith("/links", query)) void page.refetch();
    history.replaceState(null, "", url);
    setQuery(asked);
  }
  const atOnce = {
    disabled: !useHydrated(),
    onChange: ({ currentTarget }: SyntheticEvent<HTMLInputElement | HTMLSelectElement>) =>
      currentTarget.form?.requestSubmit(),
  };
  return (
    <>
      <form role="search" onSubmit={find} className="flex flex-wrap items-start gap-3">
        <div className="max-w-xl grow basis-80">
          <SearchField start={start.q} />
        </div>
        <Select label="Status" name="status" defaultValue={start.status} {...atOnce}>
          <option value="">Any</option>
          {LINK_STATES.filter((state) => traced || state === start.status || !TRACED_ONLY.includes(state)).map(
            (state) => (
              <option key={state} value={state}>
                {STATES[state][0]}
              </option>
            ),
          )}
        </Select>
        <div className="mt-7.5">
          <Checkbox label="Mine" name="mine" value="1" defaultChecked={Boolean(start.mine)} {...atOnce} />
        </div>
      </form>
      <ProblemAlert problem={problemOf(page.error)} />
      {page.isLoading && <Loading>Checking the status of each link…</Loading>}
      {page.data?.links.length === 0 && <Empty>{nothingFor(query, page.data.before !== undefined)}</Empty>}
      {page.data && page.data.links.length > 0 && (
        <Card title="Links generated in Linkdesk" quiet>
          <LinkList
            project={project}
            links={page.data.links}
            inviting={inviting}
            accountOf={(link) => (
              <a className="mr-1 font-medium hover:underline" href={urlWith("/", { project, email: link.email })}>
                {link.email}
              </a>
            )}
            forceReset={(link) =>
              mayRestore && (
                <LinkButton small href={urlWith("/", { project, email: link.accountId })}>
                  Open the account
                </LinkButton>
              )
            }
          />
        </Card>
      )}
      {inviting && <InvitingHint links={page.data?.links ?? []} setup={inviting} />}
      <Pager path="/links" query={query} before={page.data?.before} />
    </>
  );
}
