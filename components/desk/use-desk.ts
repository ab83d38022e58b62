import { useState } from "react";
import { type UseFormReturn, useWatch } from "react-hook-form";
import { type Lookup, useLookup } from "@/components/account/use-lookup";
import type { TakeStep } from "@/components/ui/findings";
import { fieldsToSend, type LinkForm } from "@/lib/domain/link/schema";
import { isRemedy, type NextStep, type Remedy } from "@/lib/domain/result/result";
import type { DeskProject } from "@/lib/domain/views/project";
import { type LinkApproval, useLinkApproval } from "./use-link-approval";
import { type StartValues, useLinkForm } from "./use-link-form";
import { type MakeLink, useMakeLink } from "./use-make-link";

export interface DeskState {
  form: UseFormReturn<LinkForm>;
  values: LinkForm;
  lookup: Lookup;
  link: MakeLink;
  approval: LinkApproval;
  submit: () => Promise<void>;
  /** Does what a button on a stop or note offers. */
  take: TakeStep;
  /** Set while staff are asked to confirm a link for a lost mailbox. */
  lostMailbox: { values: LinkForm; confirm: () => void; cancel: () => void } | null;
  /** Set while an admin restores access to the account. */
  remedy: { do: Remedy; close: () => void } | null;
}

interface OpenRemedy {
  do: Remedy;
  accountId?: string;
  /** The dialog closes when the form no longer has this email. */
  email: string;
}

/** A refusal from before the request was approved is out of date. */
function useForgetRefusalOnApproval(approval: LinkApproval, link: MakeLink): void {
  const state = approval.current?.state;
  const [previous, setPrevious] = useState(state);
  if (state === previous) return;
  setPrevious(state);
  if (state === "approved" && previous === "waiting") link.forget();
}

/** Connects the form, the account lookup, approvals and the link that is generated. */
export function useDesk(project: DeskProject, start: StartValues): DeskState {
  const form = useLinkForm(project, start);
  const values = useWatch({ control: form.control }) as LinkForm;
  const link = useMakeLink(project.id, form, values);
  const approval = useLinkApproval(project, form, values);
  useForgetRefusalOnApproval(approval, link);

  const [toConfirm, setToConfirm] = useState<LinkForm | null>(null);
  const [remedy, setRemedy] = useState<OpenRemedy | null>(null);
  if (remedy && remedy.email !== values.email) setRemedy(null);

  const lookup = useLookup(project, values.email, link.made?.account.id ?? remedy?.accountId);
  const shownId = lookup.view?.account.id;

  async function send(typed: LinkForm, accountId: string | undefined, checked?: boolean): Promise<void> {
    await link.send(typed, accountId, checked);
    if (approval.current) approval.refresh();
  }

  async function confirmOrSend(typed: LinkForm, accountId: string | undefined): Promise<void> {
    if (fieldsToSend(typed).lostMailbox) setToConfirm(typed);
    else await send(typed, accountId);
  }

  function sendConfirmed(typed: LinkForm): void {
    setToConfirm(null);
    void send(typed, shownId, true);
  }

  function fill(changes: Record<string, string | boolean>): void {
    for (const [name, value] of Object.entries(changes)) form.setValue(name as keyof LinkForm, value);
  }

  function makeAgainWithoutPassword(): void {
    if (!link.made) return;
    // The form gets the value too, because an approval is requested for what the form says.
    form.setValue("discardPassword", true);
    void confirmOrSend({ ...values, type: link.made.type, discardPassword: true }, link.made.account.id);
  }

  const submit = form.handleSubmit((typed) => confirmOrSend(typed, shownId));

  function makeSeparateAccount(): void {
    form.setValue("separateAccount", true);
    void submit();
  }

  function take(step: NextStep): void {
    if (step.do === "focus") form.setFocus(step.field, { shouldSelect: true });
    if (step.do === "ask") void form.handleSubmit((typed) => approval.ask(typed, shownId))();
    if (step.do === "discard_password") makeAgainWithoutPassword();
    if (step.do === "separate_account") makeSeparateAccount();
    if (step.do === "fill") {
      fill(step.values);
      form.setFocus("reason");
    }
    if (isRemedy(step)) {
      // The old email no longer finds the account.
      if (step.movedTo) fill({ email: step.movedTo, type: "recovery" });
      setRemedy({ ...step, email: step.movedTo ?? values.email });
    }
  }

  return {
    form,
    values,
    lookup,
    link,
    approval,
    submit,
    take,
    lostMailbox: toConfirm && {
      values: toConfirm,
      confirm: () => sendConfirmed(toConfirm),
      cancel: () => setToConfirm(null),
    },
    remedy: remedy && { do: remedy.do, close: () => setRemedy(null) },
  };
}
