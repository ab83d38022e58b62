"use client";

import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button, LinkButton } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { CopyField } from "@/components/ui/copy-field";
import { RawText } from "@/components/ui/disclosure";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import type { Enrolment } from "@/lib/domain/staff/member";
import { enrolAction } from "@/lib/entry/actions/session";

export function EnrolForm({ enrolment, next }: { enrolment: Enrolment; next: string }): ReactNode {
  const enrol = useAction(enrolAction);
  if (enrol.value) {
    const codes = enrol.value.join("\n");
    return (
      <>
        <p>
          Keep these recovery codes in a safe place. They are not shown again. If you lose your authenticator, each code
          lets you sign in once.
        </p>
        <RawText>{codes}</RawText>
        <Row>
          <CopyButton text={codes} autoFocus>
            Copy codes
          </CopyButton>
          <LinkButton tone="primary" href={next}>
            Continue
          </LinkButton>
        </Row>
      </>
    );
  }
  return (
    <Form focus="code" onSubmit={(data) => enrol.run({ enrolment: enrolment.sealed, code: textOf(data, "code") })}>
      <p>
        Linkdesk gives access to customers’ accounts, so you need a second factor. Scan this QR code with an
        authenticator app, then enter the code that the app shows.
      </p>
      <img
        src={enrolment.qrImage}
        alt="QR code for your authenticator app"
        width={192}
        height={192}
        className="justify-self-center rounded-lg border"
      />
      <CopyField
        label="Set-up key"
        value={enrolment.secret}
        button="Copy key"
        hint="If you cannot scan the QR code, enter this key in the app."
      />
      <TextField
        label="Authenticator code"
        name="code"
        inputMode="numeric"
        autoComplete="one-time-code"
        error={enrol.errorOn("code")}
      />
      <ProblemAlert problem={enrol.problemBeside("code")} />
      <Button type="submit" tone="primary" aria-disabled={enrol.busy}>
        Verify
      </Button>
    </Form>
  );
}
