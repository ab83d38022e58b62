"use client";

import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { signInAction } from "@/lib/entry/actions/session";

interface Props {
  next: string | undefined;
  demo: { staff: { email: string; role: string }[]; password: string } | null;
}

export function SignInForm({ next, demo }: Props): ReactNode {
  const signIn = useAction(signInAction);
  const [needsCode, setNeedsCode] = useState(false);
  async function enter(credentials: Parameters<typeof signInAction>[0]): Promise<void> {
    const home = await signIn.run(credentials);
    if (home.ok) location.assign(next ?? home.value);
    else if (home.problem.code === "code_needed") setNeedsCode(true);
  }
  return (
    <Form
      focus={needsCode ? "code" : "email"}
      onSubmit={(data) =>
        enter({ email: textOf(data, "email"), password: textOf(data, "password"), code: textOf(data, "code") })
      }
    >
      <TextField label="Email" name="email" inputMode="email" autoComplete="username" error={signIn.errorOn("email")} />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        error={signIn.errorOn("password")}
      />
      {needsCode && (
        <TextField
          label="Authenticator code"
          name="code"
          autoComplete="one-time-code"
          hint="Enter the code from your authenticator app, or one of your recovery codes."
          error={signIn.errorOn("code")}
        />
      )}
      {signIn.problem?.code !== "code_needed" && (
        <ProblemAlert problem={signIn.problemBeside("email", "password", "code")} />
      )}
      <Button type="submit" tone="primary" aria-disabled={signIn.busy}>
        Sign in
      </Button>
      {demo && (
        <div className="grid gap-2 border-t pt-4">
          <p className="text-soft">
            This is a demo with sample accounts. Choose a role. The password for every role is{" "}
            <code className="text-ink font-mono">{demo.password}</code>.
          </p>
          <div className="flex flex-wrap gap-2">
            {demo.staff.map(({ email }) => (
              <Button key={email} small onClick={() => void enter({ email, password: demo.password })}>
                {email}
              </Button>
            ))}
          </div>
        </div>
      )}
    </Form>
  );
}
