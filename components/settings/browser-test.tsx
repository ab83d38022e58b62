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

const WORDS = {
  "sign-in": {
    start: "Test in my browser",
    question: "Does your app show the test account as signed in?",
    yes: "Yes, it is signed in",
    no: "No, it is not",
  },
  password: {
    start: "Try it with a reset link",
    question: "Could you set a new password there, without being asked for the old one?",
    yes: "Yes, I could",
    no: "No, I could not",
  },
};

/** The admin opens a real link themselves, and says what happened. */
export function BrowserTest({
  input,
  onAnswer,
  of = "sign-in",
}: BrowserTestProps & { of?: keyof typeof WORDS }): ReactNode {
  const words = WORDS[of];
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
          <Button
            tone={of === "sign-in" ? "primary" : "plain"}
            aria-disabled={make.busy}
            onClick={() => make.busy || start()}
          >
            {words.start}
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
      <p className="font-medium">{words.question}</p>
      <Row>
        <Button onClick={() => void say(made.test, true)}>{words.yes}</Button>
        <Button onClick={() => void say(made.test, false)}>{words.no}</Button>
      </Row>
      <ProblemAlert problem={answer.problem} />
    </>
  );
}
