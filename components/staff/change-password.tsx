"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { changePasswordAction } from "@/lib/entry/actions/session";

export function ChangePassword(): ReactNode {
  const change = useAction(changePasswordAction);
  if (change.value === null)
    return <Notice kind="done">Your password has been changed, and your other sessions have ended.</Notice>;
  return (
    <Form onSubmit={(data) => change.run({ current: textOf(data, "current"), password: textOf(data, "password") })}>
      <TextField
        label="Current password"
        name="current"
        type="password"
        autoComplete="current-password"
        error={change.errorOn("current")}
      />
      <TextField
        label="New password"
        name="password"
        type="password"
        autoComplete="new-password"
        hint="At least 12 characters."
        error={change.errorOn("password")}
      />
      <ProblemAlert problem={change.problemBeside("current", "password")} />
      <Button type="submit" tone="primary" className="justify-self-start" aria-disabled={change.busy}>
        Change password
      </Button>
    </Form>
  );
}
