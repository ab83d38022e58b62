import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import type { AppTestReport } from "@/lib/domain/app-test/report";
import { readConfirmRoute } from "@/lib/domain/link/confirm-route";
import type { Policy } from "@/lib/domain/policy/policy";
import { BrowserTest, type BrowserTestProps } from "./browser-test";
import type { Section } from "./policy-sections";
import { startContinuePage } from "./start-continue-page";

interface Props extends Pick<Section, "form" | "reveal">, Pick<BrowserTestProps, "input"> {
  saved: Policy;
}

const HASH_WARNING =
  "This URL contains a #. Supabase adds the session after a second #, where your app will probably not find it. Enter the page that your app’s own reset emails lead to, or use the continue page.";

/** One field sets the landing page of both resets and invitations. The Redirects tab has a field for each. */
export function PasswordPageSection({ form, reveal, saved, input }: Props): ReactNode {
  const [answer, setAnswer] = useState<AppTestReport | null>(null);
  const landings = useWatch({ control: form.control, name: "defaultRedirects" }) ?? {};
  const page = landings.recovery ?? "";
  function setPage(typed: string): void {
    setAnswer(null);
    const inviteFollows = !landings.invite || landings.invite === page;
    form.setValue("defaultRedirects.recovery", typed, { shouldDirty: true });
    if (inviteFollows) form.setValue("defaultRedirects.invite", typed, { shouldDirty: true });
  }

  if (saved.pageSetsPasswords && saved.continuePageUrl)
    return (
      <Card title="Where customers choose a password">
        <p className="text-soft">The continue page asks for the new password after a reset or an invitation.</p>
      </Card>
    );
  const takesNoRedirect =
    saved.confirmRoute !== "" && !saved.pageSignsIn && readConfirmRoute(saved.confirmRoute).takes === "none";
  return (
    <Card title="Where customers choose a password">
      <p className="text-soft">
        A reset link or an invitation only signs the customer in. A page must then ask for the new password.{" "}
        {takesNoRedirect
          ? "Your confirm route ignores redirects, so it cannot send customers to that page. Use the continue page instead."
          : "If your app has no such page, or you are not sure, use the continue page. It works with any app."}
      </p>
      {!takesNoRedirect && (
        <TextField
          label="App’s password page"
          inputMode="url"
          hint="The page that your app’s own reset emails lead to, such as /account/password. To find it, look in Supabase’s Reset Password template, or for resetPasswordForEmail in your code."
          value={page}
          onChange={({ target }) => setPage(target.value)}
        />
      )}
      {page.includes("#") && !saved.confirmRoute && !saved.pageSignsIn && <Notice kind="note">{HASH_WARNING}</Notice>}
      {!takesNoRedirect && page && (
        <BrowserTest key={page} of="password" input={() => ({ ...input(), passwordPage: page })} onAnswer={setAnswer} />
      )}
      {answer && <Notice kind={answer.outcome === "passed" ? "done" : "stop"}>{answer.summary}</Notice>}
      <Row>
        <Button onClick={() => startContinuePage({ form, reveal }, ["pageSetsPasswords"])}>
          Let the continue page set passwords
        </Button>
      </Row>
    </Card>
  );
}
