"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { problemOf, read } from "@/components/data/read";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import { Select } from "@/components/ui/field";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import { useHydrated } from "@/components/ui/use-hydrated";
import { TYPE_LABELS } from "@/lib/domain/link/types";
import { type Flow, FLOWS, type Twist, TWISTS } from "@/lib/domain/playground/flows";
import { counted, moment } from "@/lib/domain/text/time";
import { deleteTestAccountsAction, resetSandboxAction } from "@/lib/entry/actions/playground";
import { isJourney, type JourneyName, JOURNEYS } from "@/lib/domain/playground/journeys";
import { JourneySteps } from "./journey-steps";
import { FlowSteps } from "./flow-steps";

export function Playground({
  project,
  sandbox,
  authUrl,
  apiUrl,
}: {
  project: string;
  sandbox: boolean;
  authUrl: string;
  apiUrl: string;
}): ReactNode {
  const [flow, setFlow] = useState<Flow | JourneyName>("recovery");
  const [twist, setTwist] = useState<Twist>("none");
  const [round, setRound] = useState(0);
  const disabled = !useHydrated();
  const view = useQuery({ ...read("/api/playground", { project }), refetchInterval: sandbox && 5000 });
  const clearing = useAction<{ project: string }, unknown>(sandbox ? resetSandboxAction : deleteTestAccountsAction);
  async function clear(): Promise<void> {
    if ((await clearing.run({ project })).ok) setRound(round + 1);
    await view.refetch();
  }
  const made = view.data?.testAccounts ?? 0;
  return (
    <>
      <Card title="Choose a flow" quiet>
        <div className="flex flex-wrap items-end gap-3">
          <Select
            label="Flow"
            disabled={disabled}
            value={flow}
            onChange={(event) => setFlow(event.target.value as Flow | JourneyName)}
          >
            {FLOWS.map((each) => (
              <option key={each} value={each}>
                {TYPE_LABELS[each]}
              </option>
            ))}
            {sandbox && (
              <optgroup label="On the continue page">
                {Object.entries(JOURNEYS).map(([name, { label }]) => (
                  <option key={name} value={name}>
                    {label}
                  </option>
                ))}
              </optgroup>
            )}
          </Select>
          {!isJourney(flow) && (
            <Select
              label="What happens"
              disabled={disabled}
              value={twist}
              onChange={(event) => setTwist(event.target.value as Twist)}
            >
              {Object.entries(TWISTS).map(
                ([each, label]) =>
                  (sandbox || each !== "expired") && (
                    <option key={each} value={each}>
                      {label}
                    </option>
                  ),
              )}
            </Select>
          )}
          <Button onClick={() => setRound(round + 1)}>Start over</Button>
          {(sandbox || made > 0) && (
            <Button tone="danger" className="sm:ml-auto" aria-disabled={clearing.busy} onClick={() => void clear()}>
              {sandbox ? "Reset sandbox" : `Delete ${counted(made, "test account")}`}
            </Button>
          )}
        </div>
        <p className="text-soft">
          {sandbox
            ? "Resetting the sandbox restores the sample accounts and empties the inbox."
            : "This is a real project. The playground changes only the test accounts that it creates."}
        </p>
        <ProblemAlert problem={clearing.problem ?? problemOf(view.error)} />
      </Card>
      {isJourney(flow) ? (
        <JourneySteps key={`${flow} ${round}`} project={project} name={flow} />
      ) : (
        <FlowSteps key={`${flow} ${twist} ${round}`} {...{ project, authUrl, apiUrl, flow, twist }} />
      )}
      {sandbox && (
        <Card title="Inbox">
          {view.isLoading && <Loading>Loading the inbox…</Loading>}
          {view.data?.inbox.length === 0 && (
            <p className="text-soft">
              No emails yet. Emails from the sandbox appear here and are never sent to a real mailbox.
            </p>
          )}
          {view.data?.inbox.map(({ id, at, to, subject, body }) => (
            <Disclosure key={id} title={`${subject} · ${to}`}>
              <RawText>{`${moment(at)}\n\n${body}`}</RawText>
            </Disclosure>
          ))}
        </Card>
      )}
    </>
  );
}
