"use client";

import { lazy, type ReactNode, Suspense, useState } from "react";
import { useWatch } from "react-hook-form";
import { AccountPanel } from "@/components/account/account-panel";
import { useLookup } from "@/components/account/use-lookup";
import { OwnRequests } from "@/components/approvals/own-requests";
import { EarlierLinks } from "@/components/links/earlier-links";
import { LinkResult } from "@/components/result/link-result";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notes } from "@/components/ui/findings";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Spinner } from "@/components/ui/spinner";
import { fieldsToSend, type LinkForm } from "@/lib/domain/link/schema";
import { isRemedy, type NextStep, type Problem, type Remedy } from "@/lib/domain/result/result";
import type { DeskProject } from "@/lib/domain/views/project";
import { FormStops, stopsToShow } from "./form-stops";
import { Keys } from "./keys";
import { LinkFields } from "./link-fields";
import { LostMailboxDialog } from "./lost-mailbox-dialog";
import { useAdvice, useRedirectCheck } from "./use-advice";
import { useLinkApproval } from "./use-link-approval";
import { reloadKeeping, startNext, type StartValues, useLinkForm } from "./use-link-form";
import { useMakeLink } from "./use-make-link";

// Only admins ever open it.
const RestoreDialog = lazy(() =>
  import("@/components/account/restore-dialog").catch(() => ({
    default: () => (
      <Notice kind="stop">
        This part of the desk did not load, perhaps because Linkdesk was updated. Open the desk in a new tab.
      </Notice>
    ),
  })),
);

export function Desk({ project, start }: { project: DeskProject; start: StartValues }): ReactNode {
  const form = useLinkForm(project, start);
  const values = useWatch({ control: form.control }) as LinkForm;
  const { send: make, show, forget, busy, made, problem, oldReason } = useMakeLink(project.id, form, values);
  const approval = useLinkApproval(project, form, values);
  const answer = approval.current?.state;
  // A stop from before the answer says nothing about now.
  const [answerSeen, setAnswerSeen] = useState(answer);
  if (answer !== answerSeen) {
    setAnswerSeen(answer);
    if (answer === "approved" && answerSeen === "waiting") forget();
  }
  const send: typeof make = (...link) => make(...link).then(() => approval.current && approval.refresh());
  const [remedy, setRemedy] = useState<{ do: Remedy; accountId?: string; email: string } | null>(null);
  if (remedy && remedy.email !== values.email) setRemedy(null);
  const lookup = useLookup(project, values.email, made?.account.id ?? remedy?.accountId);
  const redirect = useRedirectCheck(project.id, values.redirectTo);
  const advice = useAdvice(project, values, lookup, redirect, answer === "approved" ? approval.current?.grounds : []);
  const account = lookup.view?.account;

  const [confirming, setConfirming] = useState<LinkForm | null>(null);
  const begin = async (typed: LinkForm, accountId: string | undefined): Promise<void> =>
    fieldsToSend(typed).lostMailbox ? setConfirming(typed) : send(typed, accountId);
  const submit = form.handleSubmit((typed) => begin(typed, account?.id));

  function fill(changes: Record<string, string>): void {
    for (const [name, value] of Object.entries(changes)) form.setValue(name as keyof LinkForm, value);
  }

  function take(step: NextStep): void {
    if (step.do === "focus") form.setFocus(step.field, { shouldSelect: true });
    if (step.do === "ask") void form.handleSubmit((typed) => approval.ask(typed, account?.id))();
    if (step.do === "discard_password" && made) {
      // In the form too, in case this needs approval.
      form.setValue("discardPassword", true);
      void begin({ ...values, type: made.type, discardPassword: true }, made.account.id);
    }
    if (isRemedy(step)) {
      // The old address no longer finds the account.
      if (step.movedTo) fill({ email: step.movedTo, type: "recovery" });
      setRemedy({ ...step, email: step.movedTo ?? values.email });
    }
    if (step.do !== "fill") return;
    fill(step.values);
    form.setFocus("reason");
  }

  // A result carries its own notes; advice returns when staff turn to another type.
  const advising = made?.type !== fieldsToSend(values).type;
  // The search may by now know more than the refusal did.
  const refusal = problem?.code === "no_account" && (lookup.sso || lookup.check?.movedTo) ? undefined : problem;
  const offersDiscard = ({ steps }: Problem): boolean => steps?.some((step) => step.do === "discard_password") ?? false;
  const stops = stopsToShow(refusal ? [refusal] : advising ? advice.stops : [], approval, Boolean(refusal));
  // Before the link, the checkbox stands for one note's button, and the redirect's hint for another note.
  const noPasswordPage = advice.noted.includes("no_password_page");
  const notes = advice.notes
    .filter(({ code }) => code !== "no_password_page")
    .map((note) => (offersDiscard(note) ? { ...note, steps: [] } : note));
  const offerDiscard = advice.notes.some(offersDiscard) || values.discardPassword;

  return (
    <div className="grid grid-cols-1 items-start gap-4 md:grid-cols-[minmax(0,5fr)_minmax(0,6fr)]">
      <div className="grid grid-cols-1 gap-2">
        <Card title="Make a link" quiet>
          <Form focus="email" onSubmit={() => submit()}>
            <LinkFields
              {...{ project, form, account, redirect, offerDiscard, oldReason, noPasswordPage }}
              values={values}
            />
            <FormStops {...{ stops, approval, take }} reload={() => reloadKeeping(values)} />
            {advising && stops.length === 0 && <Notes notes={notes} take={take} />}
            <Button type="submit" tone={made && !advising ? "plain" : "primary"}>
              {busy && <Spinner />}
              Generate link
            </Button>
          </Form>
        </Card>
        <Keys nextCustomer={() => startNext(project, form)} />
      </div>
      <div className="grid grid-cols-1 content-start gap-3">
        <AccountPanel project={project} lookup={lookup} type={values.type} quiet={Boolean(made)} take={take} />
        {made && <LinkResult key={made.id} project={project} made={made} account={account} take={take} />}
        {account && <EarlierLinks project={project} accountId={account.id} except={made?.id} take={take} />}
        <OwnRequests approvals={approval.others} resume={approval.resume} />
        {confirming && (
          <LostMailboxDialog
            form={confirming}
            mails={project.canMail}
            onClose={() => setConfirming(null)}
            onConfirm={() => {
              setConfirming(null);
              void send(confirming, account?.id, true);
            }}
          />
        )}
        {remedy && lookup.view && (
          <Suspense>
            <RestoreDialog
              project={project}
              view={lookup.view}
              remedy={remedy.do}
              reason={values.reason}
              redirectTo={values.type === "recovery" ? values.redirectTo : (project.defaultRedirects.recovery ?? "")}
              onChanged={(link) => (link || !made) && show(link)}
              onClose={() => setRemedy(null)}
            />
          </Suspense>
        )}
      </div>
    </div>
  );
}
