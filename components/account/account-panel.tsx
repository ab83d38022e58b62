import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import type { TakeStep } from "@/components/ui/findings";
import type { Match } from "@/lib/domain/account/match";
import type { DeskProject } from "@/lib/domain/views/project";
import { AccountCard } from "./account-card";
import { lookupStatus } from "./lookup-status";
import type { Lookup } from "./use-lookup";

interface Props {
  project: DeskProject;
  lookup: Lookup;
  /** Set while a result is on screen. Only the account is shown then, without other matches. */
  quiet: boolean;
  take: TakeStep;
}

function Matches({
  title,
  matches,
  pick,
}: {
  title: string;
  matches: Match[];
  pick: (text: string) => void;
}): ReactNode {
  if (matches.length === 0) return null;
  return (
    <Card title={title}>
      <ul className="-mx-2 -my-1">
        {matches.map(({ id, email, name, sso, deleted, by }) => (
          <li key={id}>
            <button
              type="button"
              onClick={() => pick(email && !deleted ? email : id)}
              className="hover:bg-well flex w-full items-baseline gap-2 rounded-md px-2 py-1.5 text-left"
            >
              <span className="text-accent-ink font-medium wrap-anywhere">
                {deleted ? id : email || "No email address"}
              </span>{" "}
              <bdi className="text-soft min-w-0 flex-1 truncate">{name ?? (!email && !deleted && id)}</bdi>
              {by === "linked" && <Badge>Linked sign-in</Badge>}
              {by === "moving" && <Badge>Asked to change to this email</Badge>}
              {by === "former" && <Badge>Had this email before</Badge>}
              {sso && <Badge>SSO</Badge>}
              {deleted && <Badge tone="bad">Deleted</Badge>}
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}

const byEmail = (email: string | undefined): Match[] =>
  email ? [{ id: email, email, name: null, sso: false, deleted: false }] : [];

export function AccountPanel({ project, lookup, quiet, take }: Props): ReactNode {
  const { view, others, near, problem } = lookup;
  const pick = (email: string): void => take({ label: "", do: "fill", values: { email } });
  const card = view && (
    <AccountCard
      {...{ project, view, take }}
      diagnoses={!quiet}
      linkable={view.account.email !== "" && lookup.check?.exists !== false}
    />
  );
  if (quiet) return card;
  const { claim, movedTo } = lookup.check ?? {};
  const moving = byEmail(claim?.by === "change" ? claim.email : undefined);
  const moved = byEmail(movedTo);
  const rest = others.filter((match) => ![...moving, ...moved].some(({ email }) => email === match.email));
  return (
    <>
      {card}
      {!view && moving.length + moved.length === 0 && (others.length === 0 || problem) && (
        <div className="border-edge grid grid-cols-1 gap-3 rounded-xl border border-dashed p-5">
          <p className="text-soft" aria-live="polite">
            {lookupStatus(lookup)}
          </p>
          {problem?.details && (
            <Disclosure title="Why the search failed">
              <RawText>{`${problem.message}\n\n${problem.details}`}</RawText>
            </Disclosure>
          )}
        </div>
      )}
      <Matches title="Changing to this email" matches={moving} pick={pick} />
      <Matches title="Used to have this email" matches={moved} pick={pick} />
      <Matches title={view ? "Other matches" : "Matches"} matches={rest} pick={pick} />
      <Matches
        title="Did you mean"
        matches={near.filter(({ email }) => ![...moving, ...moved].some((listed) => listed.email === email))}
        pick={pick}
      />
      {project.sandbox && lookup.state === "idle" && (
        <Card title="Sample accounts">
          <Row>
            {project.samples.map(({ email, label }) => (
              <Button key={email} onClick={() => pick(email)}>
                {label}
              </Button>
            ))}
          </Row>
        </Card>
      )}
    </>
  );
}
