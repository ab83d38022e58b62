import { useEffect } from "react";
import { type FieldErrors, useForm, type UseFormReturn } from "react-hook-form";
import { fieldsToSend, type LinkForm, linkRequestSchema } from "@/lib/domain/link/schema";
import { choiceNamed } from "@/lib/domain/link/types";
import { readPhone } from "@/lib/domain/text/phone";
import { readQuery } from "@/lib/domain/text/query";
import type { DeskProject } from "@/lib/domain/views/project";

export type StartValues = Pick<LinkForm, "email" | "type" | "reason">;

const KEPT = "linkdesk.form";

function errorsOf({ id: project, traced }: DeskProject, values: LinkForm): FieldErrors<LinkForm> {
  if (traced && readPhone(values.email))
    return { email: { type: "schema", message: "That is a phone number. Choose the account from the matches first." } };
  const issues = linkRequestSchema.safeParse({ ...fieldsToSend(values), project }).error?.issues ?? [];
  return Object.fromEntries(issues.map(({ path, message }) => [path[0], { type: "schema", message }]));
}

/** Carries the form across a reload. The password never enters browser storage, so it must be typed again. */
export function reloadKeeping(values: LinkForm): void {
  sessionStorage.setItem(KEPT, JSON.stringify({ ...values, password: "" }));
  location.reload();
}

function formFor(project: DeskProject, start: StartValues): LinkForm {
  return {
    ...start,
    password: "",
    newEmail: "",
    metadata: "",
    redirectTo: project.defaultRedirects[start.type] ?? "",
    discardPassword: false,
    replacePassword: false,
    separateAccount: false,
    lostMailbox: false,
  };
}

/** Keeps only the type, since one kind of ticket often follows another. */
export function startNext(project: DeskProject, form: UseFormReturn<LinkForm>): void {
  form.reset(formFor(project, { email: "", reason: "", type: form.getValues("type") }), { keepFieldsRef: true });
  form.setFocus("email");
  // Clear the query from the URL, or a reload would bring back the previous customer.
  if (location.search) history.replaceState(null, "", `/?${new URLSearchParams({ project: project.id })}`);
}

export function useLinkForm(project: DeskProject, start: StartValues): UseFormReturn<LinkForm> {
  const form = useForm<LinkForm>({
    defaultValues: formFor(project, start),
    resolver: (values) => {
      const errors = errorsOf(project, values);
      return Object.keys(errors).length > 0 ? { values: {}, errors } : { values, errors: {} };
    },
    // A partly typed name is a search and not a mistake, so validate only on submit.
    reValidateMode: "onSubmit",
  });

  useEffect(() => {
    const kept = sessionStorage.getItem(KEPT);
    sessionStorage.removeItem(KEPT);
    if (kept) form.reset({ ...form.getValues(), ...(JSON.parse(kept) as Partial<LinkForm>) });

    // A help desk macro that writes reason=#4821 puts the ticket number in the URL's fragment, which the server never
    // sees.
    if (!kept && /[?&]reason=[^&]*$/.test(location.search) && location.hash) {
      const { reason = "", type, email } = readQuery(location.search + location.hash.replaceAll("#", "%23"));
      const choice = choiceNamed(type) ?? form.getValues("type");
      const redirectTo = project.defaultRedirects[choice] ?? "";
      form.reset({ ...form.getValues(), reason, type: choice, redirectTo, ...(email && { email }) });
    }

    let before = { ...form.getValues() };
    return form.subscribe({
      formState: { values: true },
      callback: ({ values }) => {
        const last = before;
        before = { ...values };
        for (const name of Object.keys(values) as (keyof LinkForm)[]) {
          if (values[name] !== last[name] && form.getFieldState(name).error) form.clearErrors(name);
        }
        // A choice made for one account must not pass to the next.
        if (values.email !== last.email)
          for (const name of ["discardPassword", "replacePassword", "separateAccount", "lostMailbox"] as const)
            if (values[name]) form.setValue(name, false);
        const defaults = project.defaultRedirects;
        if (values.type !== last.type && values.redirectTo === (defaults[last.type] ?? ""))
          form.setValue("redirectTo", defaults[values.type] ?? "");
      },
    });
  }, [form, project.defaultRedirects]);
  return form;
}
