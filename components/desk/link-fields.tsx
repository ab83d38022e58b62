import type { ReactNode } from "react";
import { type UseFormRegisterReturn, type UseFormReturn, useFormState } from "react-hook-form";
import { Checkbox, TextArea, TextField } from "@/components/ui/field";
import type { Account } from "@/lib/domain/account/account";
import { landingOf } from "@/lib/domain/link/landing";
import type { LinkForm } from "@/lib/domain/link/schema";
import { changesEmail, createsAccount, LINK_CHOICES } from "@/lib/domain/link/types";
import { may } from "@/lib/domain/staff/roles";
import type { DeskProject } from "@/lib/domain/views/project";
import { PasswordField } from "./password-field";
import { RedirectField } from "./redirect-field";
import { TypePicker } from "./type-picker";
import type { RedirectCheck } from "./use-redirect-check";

interface Props {
  noPasswordPage: boolean;
  project: DeskProject;
  form: UseFormReturn<LinkForm>;
  values: LinkForm;
  account: Account | undefined;
  redirect: RedirectCheck;
  /** Whether a stranger may have chosen the account's password. */
  offerDiscard: boolean;
  oldReason: boolean;
}

const OLD_REASON = "This reason is left over from your last link, for a different customer.";

export function LinkFields({
  project,
  form,
  values,
  account,
  redirect,
  offerDiscard,
  oldReason,
  noPasswordPage,
}: Props): ReactNode {
  const { type, lostMailbox } = values;
  const { register, setValue, control } = form;
  const formState = useFormState({ control });
  const field = (name: keyof LinkForm): UseFormRegisterReturn & { error: string | undefined } => ({
    ...register(name),
    error: formState.errors[name]?.message,
  });
  return (
    <>
      <TextField
        label="Email"
        placeholder={project.traced ? "Email, name, phone or account id" : "Email, name or account id"}
        inputMode="email"
        {...field("email")}
      />
      <TypePicker types={LINK_CHOICES} chosen={type} oneLink={lostMailbox} radio={() => register("type")} />
      {type === "signup" && (
        <PasswordField
          {...field("password")}
          onGenerate={(password) => setValue("password", password, { shouldValidate: true })}
        />
      )}
      {changesEmail(type) && <TextField label="New email" inputMode="email" {...field("newEmail")} />}
      {changesEmail(type) && (
        <Checkbox
          label="Old mailbox is lost"
          hint="Only the new email gets a link, and that link alone completes the change."
          {...register("lostMailbox")}
        />
      )}
      {createsAccount(type) && (
        <TextArea
          label="User metadata"
          rows={2}
          mono
          hint={'Optional. A JSON object, such as {"team": "red"}.'}
          {...field("metadata")}
        />
      )}
      <TextField
        label="Reason"
        aria-required={project.production}
        placeholder={
          project.production ? "Required: ticket, and how you checked the caller" : "Optional: the ticket number"
        }
        hint={oldReason && <strong className="text-warn font-medium">{OLD_REASON}</strong>}
        {...field("reason")}
      />
      <RedirectField
        {...field("redirectTo")}
        check={redirect}
        presets={project.redirectPresets}
        noPasswordPage={noPasswordPage}
        usualLanding={(site) => landingOf(project, type, "", site).url}
        onPick={(to) => setValue("redirectTo", to, { shouldValidate: true })}
      />
      {type === "signup" && may(project.role, "accounts.set_password") && account?.confirmedAt === null && (
        <Checkbox label="Replace the existing password with this one" {...register("replacePassword")} />
      )}
      {offerDiscard && (
        <Checkbox
          label="Discard the existing password first"
          hint="Tick this unless the customer remembers choosing that password."
          {...register("discardPassword")}
        />
      )}
    </>
  );
}
