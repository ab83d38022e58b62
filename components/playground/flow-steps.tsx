import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Disclosure, RawText } from "@/components/ui/disclosure";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { Flow, Twist } from "@/lib/domain/playground/flows";
import { snippetFor } from "@/lib/domain/playground/snippets";
import { AccountChange } from "./account-change";
import { StepControls } from "./step-controls";
import { useFlow } from "./use-flow";

interface Props {
  project: string;
  authUrl: string;
  apiUrl: string;
  flow: Flow;
  twist: Twist;
}

export function FlowSteps({ project, authUrl, apiUrl, flow, twist }: Props): ReactNode {
  const { steps, done, test, batches, advance, action } = useFlow(project, flow, twist);
  const email = test?.email ?? "qa@example.com";
  const newEmail = test?.newEmail ?? "qa.new@example.com";
  return (
    <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
      {(["Staff", "Customer"] as const).map((side) => (
        <Card key={side} title={`${side}’s side`}>
          <ol className="divide-y">
            {steps.map((step, index) => {
              if (step.side !== side) return null;
              const outcome = done[index];
              const current = index === done.length;
              const link = step.kind === "redeem" ? batches[step.batch]?.[step.half] : undefined;
              const { js, curl, desk } = snippetFor(step, {
                flow,
                authUrl,
                apiUrl,
                email,
                newEmail,
                recipient: link?.recipient ?? (step.half ? newEmail : email),
              });
              const message = link && (
                <RawText>{`To: ${link.recipient}\nSubject: ${link.message.subject}\n\n${link.message.body}`}</RawText>
              );
              return (
                <li
                  key={index}
                  aria-current={current ? "step" : undefined}
                  className="grid grid-cols-1 gap-2.5 py-3 first:pt-0 last:pb-0"
                >
                  <h3 className={`flex items-center gap-2 font-medium ${outcome || current ? "" : "text-soft"}`}>
                    <Badge tone={current ? "accent" : outcome ? "good" : "plain"}>{index + 1}</Badge>
                    {step.title}
                  </h3>
                  {current && message}
                  {current && <StepControls step={step} first={index === 0} advance={advance} />}
                  {current && <ProblemAlert problem={action.problem} />}
                  {outcome && <Notice kind={outcome.refused ? "note" : "done"}>{outcome.text}</Notice>}
                  {outcome && <AccountChange before={done[index - 1]?.account ?? null} after={outcome.account} />}
                  <Disclosure title="supabase-js and curl">
                    <RawText>{js}</RawText>
                    <RawText>{curl}</RawText>
                  </Disclosure>
                  {desk && (
                    <Disclosure title="The same with a Linkdesk token">
                      <RawText>{desk.js}</RawText>
                      <RawText>{desk.curl}</RawText>
                    </Disclosure>
                  )}
                </li>
              );
            })}
          </ol>
          {side === "Customer" && done.length === steps.length && (
            <p className="font-medium" role="status">
              That is the whole flow.
            </p>
          )}
        </Card>
      ))}
    </div>
  );
}
