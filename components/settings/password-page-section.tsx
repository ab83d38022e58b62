import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { Button } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { readConfirmRoute } from "@/lib/domain/link/confirm-route";
import type { Policy } from "@/lib/domain/policy/policy";
import type { Section } from "./policy-sections";
import { startContinuePage } from "./start-continue-page";

/** One field for the landing pages of resets and invitations, which the Redirects tab has singly. */
export function PasswordPageSection({ form, reveal, saved }: Section & { saved: Policy }): ReactNode {
  const landings = useWatch({ control: form.control, name: "defaultRedirects" }) ?? {};
  const page = landings.recovery ?? "";
  function setPage(typed: string): void {
    const inviteFollows = !landings.invite || landings.invite === page;
    form.setValue("defaultRedirects.recovery", typed, { shouldDirty: true });
    if (inviteFollows) form.setValue("defaultRedirects.invite", typed, { shouldDirty: true });
  }

  if (saved.pageSetsPasswords && saved.continuePageUrl)
    return (
      <Card title="Where customers choose a password">
        <p className="text-soft">The continue page asks for it, after a reset or an invitation.</p>
      </Card>
    );
  const takesNoRedirect =
    saved.confirmRoute !== "" && !saved.pageSignsIn && readConfirmRoute(saved.confirmRoute).takes === "none";
  return (
    <Card title="Where customers choose a password">
      <p className="text-soft">
        A reset link or an invitation only signs the customer in, so a page must then ask for the new password.{" "}
        {takesNoRedirect
          ? "Your confirm route ignores redirects and cannot lead to such a page, so use the continue page."
          : "If your app has no such page, the continue page can do it."}
      </p>
      {!takesNoRedirect && (
        <TextField
          label="App’s password page"
          inputMode="url"
          hint="A path such as /account/password, or a whole URL: the redirectTo that your app gives resetPasswordForEmail."
          value={page}
          onChange={({ target }) => setPage(target.value)}
        />
      )}
      <Row>
        <Button onClick={() => startContinuePage({ form, reveal }, ["pageSetsPasswords"])}>
          Let the continue page set passwords
        </Button>
      </Row>
    </Card>
  );
}
