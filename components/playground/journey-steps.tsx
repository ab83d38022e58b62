import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { SandboxAuthenticator } from "@/components/sandbox/authenticator";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { RawText } from "@/components/ui/disclosure";
import { ProblemAlert } from "@/components/ui/notice";
import { type Journey, type JourneyName, JOURNEYS } from "@/lib/domain/playground/journeys";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import type { TestLink } from "@/lib/domain/views/playground";
import { beginTestAction, makeTestLinkAction } from "@/lib/entry/actions/playground";

interface Progress {
  test?: string;
  links: TestLink[];
}

async function makeNext(
  project: string,
  name: JourneyName,
  { type }: Journey["steps"][number],
  at: Progress,
): Promise<Result<Progress>> {
  const begun = at.test
    ? ok({ id: at.test })
    : await beginTestAction({ project, existing: type !== "invite", authenticator: name === "authenticator" });
  if (!begun.ok) return begun;
  const made = await makeTestLinkAction({ test: begun.value.id, type, lostMailbox: name === "lost" });
  if (!made.ok) return made;
  const [link] = made.value.links;
  if (!link?.safeLink || (type !== "email_change" && !link.codePage))
    return refuse(
      "page_off",
      "This flow needs the sandbox’s continue page. Ask an admin to turn on “Continue page sets passwords” in Settings.",
    );
  if (name === "scanner") await fetch(link.safeLink, { mode: "no-cors" });
  return ok({ test: begun.value.id, links: [...at.links, link] });
}

export function JourneySteps({ project, name }: { project: string; name: JourneyName }): ReactNode {
  const [progress, setProgress] = useState<Progress>({ links: [] });
  const making = useAction((step: Journey["steps"][number]) => makeNext(project, name, step, progress));
  const queries = useQueryClient();
  async function make(step: Journey["steps"][number]): Promise<void> {
    const next = await making.run(step);
    if (next.ok) setProgress(next.value);
    void queries.invalidateQueries();
  }
  const steps: Journey["steps"] = JOURNEYS[name].steps;
  return steps.slice(0, progress.links.length + 1).map((step, index) => {
    const link = progress.links[index];
    return (
      <div key={step.type} className="grid grid-cols-1 items-start gap-4 md:grid-cols-2">
        <Card title={`Staff: ${step.staff.toLowerCase()}`}>
          {link ? (
            <RawText>
              {name === "code"
                ? `Go to ${link.codePage}\nEmail: ${link.recipient}\nCode: ${link.code}`
                : `To: ${link.recipient}\nSubject: ${link.message.subject}\n\n${link.message.body}`}
            </RawText>
          ) : (
            <>
              <Button
                tone="primary"
                className="justify-self-start"
                aria-disabled={making.busy}
                onClick={() => void (making.busy || make(step))}
              >
                {step.staff}
              </Button>
              <ProblemAlert problem={making.problem} />
            </>
          )}
        </Card>
        {link && (
          <Card title="Customer">
            <p>
              {step.customer} {index === steps.length - 1 && "Then go to the sign-in page and try the new password."}
            </p>
            {name === "authenticator" && <SandboxAuthenticator />}
            <Button
              tone="primary"
              autoFocus
              className="justify-self-start"
              onClick={() => window.open((name === "code" ? link.codePage : link.safeLink) ?? "", "_blank", "noopener")}
            >
              Open the continue page
            </Button>
          </Card>
        )}
      </div>
    );
  });
}
