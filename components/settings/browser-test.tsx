import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { CopyField } from "@/components/ui/copy-field";
import { ProblemAlert } from "@/components/ui/notice";
import type { AppTestReport } from "@/lib/domain/app-test/report";
import { answerAppTestAction, makeAppTestLinkAction } from "@/lib/entry/actions/policy";

export interface BrowserTestProps {
  input: () => Parameters<typeof makeAppTestLinkAction>[0];
  onAnswer: (report: AppTestReport) => void;
}

/** The admin opens a real link themselves, and says what happened. */
export function BrowserTest({ input, onAnswer }: BrowserTestProps): ReactNode {
  const make = useAction(makeAppTestLinkAction);
  const answer = useAction(answerAppTestAction);
  const made = make.value;
  function start(): void {
    answer.reset();
    void make.run(input());
  }
  async function say(test: string, signedIn: boolean): Promise<void> {
    if (answer.busy) return;
    const answered = await answer.run({ project: input().project, test, signedIn });
    if (answered.ok || answered.problem.code === "test_over") make.reset();
    if (answered.ok) onAnswer(answered.value);
  }

  if (!made)
    return (
      <>
        <ProblemAlert problem={make.problem ?? answer.problem} />
        <Row>
          <Button tone="primary" aria-disabled={make.busy} onClick={() => make.busy || start()}>
            Test in my browser
          </Button>
        </Row>
      </>
    );
  return (
    <>
      <CopyField
        label="Test link"
        value={made.link}
        button="Copy link"
        first
        hint={`Open it in a private window within ${made.minutes} minutes. It should land on ${made.lands}.`}
      />
      <p className="font-medium">Does your app show the test account as signed in?</p>
      <Row>
        <Button onClick={() => void say(made.test, true)}>Yes, it is signed in</Button>
        <Button onClick={() => void say(made.test, false)}>No, it is not</Button>
      </Row>
      <ProblemAlert problem={answer.problem} />
    </>
  );
}
