"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { switchPasswordsAction } from "@/lib/entry/actions/staff";

export function PasswordSwitch({ company, off }: { company: boolean; off: boolean }): ReactNode {
  const router = useRouter();
  const toggle = useAction(switchPasswordsAction);
  return (
    <Card title="Company sign-in">
      {company ? (
        <Form onSubmit={() => toggle.run({ on: off, wasOn: !off }).then(() => router.refresh())}>
          <p className="text-soft">
            {off
              ? "Staff can sign in only with their company account."
              : "Staff can use their company account or a password. Turning passwords off signs out everyone who signed in with a password."}
          </p>
          <ProblemAlert problem={toggle.problem} />
          <Button type="submit" className="justify-self-start">
            Turn passwords {off ? "on" : "off"}
          </Button>
        </Form>
      ) : (
        <p className="text-soft">
          To let staff sign in with Google, Okta, Entra or Keycloak, set AUTH_OIDC_ISSUER, AUTH_OIDC_ID and
          AUTH_OIDC_SECRET.
        </p>
      )}
    </Card>
  );
}
