import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { Flow, Step, Twist } from "@/lib/domain/playground/flows";
import { type Snippet, snippetFor } from "@/lib/domain/playground/snippets";
import type { TestLink } from "@/lib/domain/views/playground";
import { AccountChange } from "./account-change";
import { StepControls } from "./step-controls";
import { type FlowState, useFlow } from "./use-flow";

interface Props {
  project: string;
  authUrl: string;
  apiUrl: string;
  flow: Flow;
  twist: Twist;
}

interface StepProps {
  step: Step;
  index: number;
  state: FlowState;
  snippet: Snippet;
}

/** The link that the customer opens in this step, once it has been generated. */
function linkOf(step: Step, { batches }: FlowState): TestLink | undefined {
  return step.kind === "redeem" ? batches[step.batch]?.[step.half] : undefined;
}

function Snippets({ snippet: { js, curl, desk } }: { snippet: Snippet }): ReactNode {
  return (
    <>
      <Disclosure title="supabase-js and curl">
        <RawText>{js}</RawText>
        <RawText>{curl}</RawText>
      </Disclosure>
      {desk && (
        <Disclosure title="With a Linkdesk API token">
          <RawText>{desk.js}</RawText>
          <RawText>{desk.curl}</RawText>
        </Disclosure>
      )}
    </>
  );
}

function FlowStep({ step, index, state, snippet }: StepProps): ReactNode {
  const { done, advance, action } = state;
  const outcome = done[index];
  const current = index === done.length;
  const link = linkOf(step, state);
  return (
    <li aria-current={current ? "step" : undefined} className="grid grid-cols-1 gap-2.5 py-3 first:pt-0 last:pb-0">
      <h3 className={`flex items-center gap-2 font-medium ${outcome || current ? "" : "text-soft"}`}>
        <Badge tone={current ? "accent" : outcome ? "good" : "plain"}>{index + 1}</Badge>
        {step.title}
      </h3>
      {current && (
        <>
          {link && (
            <RawText>{`To: ${link.recipient}\nSubject: ${link.message.subject}\n\n${link.message.body}`}</RawText>
          )}
          <StepControls step={step} first={index === 0} advance={advance} />
          <ProblemAlert problem={action.problem} />
        </>
      )}
      {outcome && <Notice kind={outcome.refused ? "note" : "done"}>{outcome.text}</Notice>}
      {outcome && <AccountChange before={done[index - 1]?.account ?? null} after={outcome.account} />}
      <Snippets snippet={snippet} />
    </li>
  );
}

export function FlowSteps({ project, authUrl, apiUrl, flow, twist }: Props): ReactNode {
  const state = useFlow(project, flow, twist);
  const { steps, done, test } = state;
  const email = test?.email ?? "qa@example.com";
  const newEmail = test?.newEmail ?? "qa.new@example.com";

  function snippetOf(step: Step): Snippet {
    const recipient = linkOf(step, state)?.recipient ?? (step.half ? newEmail : email);
    return snippetFor(step, { flow, authUrl, apiUrl, email, newEmail, recipient });
  }

  return (
    <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
      {(["Staff", "Customer"] as const).map((side) => (
        <Card key={side} title={`${side}’s side`}>
          <ol className="divide-y">
            {steps.map(
              (step, index) =>
                step.side === side && <FlowStep key={index} {...{ step, index, state }} snippet={snippetOf(step)} />,
            )}
          </ol>
          {side === "Customer" && done.length === steps.length && (
            <p className="font-medium" role="status">
              The flow is complete.
            </p>
          )}
        </Card>
      ))}
    </div>
  );
}
