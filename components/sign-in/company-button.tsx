"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { companySignInAction } from "@/lib/entry/actions/session";

export function CompanyButton({ next, only }: { next: string | undefined; only: boolean }): ReactNode {
  const start = useAction(companySignInAction);
  async function leave(): Promise<void> {
    const email = await start.run({ next });
    if (email.ok) location.assign(email.value);
  }
  return (
    <Form onSubmit={leave}>
      <Button type="submit" tone={only ? "primary" : "plain"} aria-disabled={start.busy}>
        Use your company account
      </Button>
      <ProblemAlert problem={start.problem} />
    </Form>
  );
}
