import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notes } from "@/components/ui/findings";
import { Form } from "@/components/ui/form";
import { Spinner } from "@/components/ui/spinner";
import type { DeskProject } from "@/lib/domain/views/project";
import { formFindings } from "./form-findings";
import { FormStops } from "./form-stops";
import { LinkFields } from "./link-fields";
import { useAdvice } from "./use-advice";
import type { DeskState } from "./use-desk";
import { reloadKeeping } from "./use-link-form";
import { useRedirectCheck } from "./use-redirect-check";

export function LinkFormCard({ project, desk }: { project: DeskProject; desk: DeskState }): ReactNode {
  const { form, values, lookup, link, approval, take } = desk;
  const redirect = useRedirectCheck(project.id, values.redirectTo);
  const lifted = approval.current?.state === "approved" ? approval.current.grounds : [];
  const advice = useAdvice(project, values, lookup, redirect, lifted);
  const { alreadyMade, stops, notes, offerDiscard, noPasswordPage } = formFindings({ ...desk, advice });
  return (
    <Card title="Generate a link" quiet>
      <Form focus="email" onSubmit={() => desk.submit()}>
        <LinkFields
          {...{ project, form, values, redirect, offerDiscard, noPasswordPage }}
          account={lookup.view?.account}
          oldReason={link.oldReason}
        />
        <FormStops {...{ stops, approval, take }} reload={() => reloadKeeping(values)} />
        {!alreadyMade && stops.length === 0 && <Notes notes={notes} take={take} />}
        <Button type="submit" tone={alreadyMade ? "plain" : "primary"}>
          {link.busy && <Spinner />}
          Generate link
        </Button>
      </Form>
    </Card>
  );
}
