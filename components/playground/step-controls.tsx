import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import type { Step } from "@/lib/domain/playground/flows";

const BUTTONS = {
  account: "Create the account",
  generate: "Generate",
  scan: "Run the scanner",
  wait: "Skip ahead",
  redeem: "Open the link",
};

export function StepControls({
  step,
  first,
  advance,
}: {
  step: Step;
  first: boolean;
  advance: (typed?: string) => Promise<void>;
}): ReactNode {
  const typed = (data: FormData): Promise<void> => advance(textOf(data, "typed"));
  if (step.kind === "password") {
    return (
      <Form focus="typed" onSubmit={typed}>
        <TextField
          label="New password"
          name="typed"
          type="password"
          autoComplete="new-password"
          beside={
            <Button type="submit" tone="primary">
              Set password
            </Button>
          }
        />
      </Form>
    );
  }
  return (
    <>
      <Button
        tone="primary"
        className="justify-self-start"
        autoFocus={!first}
        onClick={(event) => void (event.detail > 1 || advance())}
      >
        {BUTTONS[step.kind]}
      </Button>
      {step.kind === "redeem" && (
        <Form onSubmit={typed}>
          <TextField
            label="Or type the code"
            name="typed"
            inputMode="numeric"
            beside={<Button type="submit">Enter code</Button>}
          />
        </Form>
      )}
    </>
  );
}
