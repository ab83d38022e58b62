import { useState } from "react";
import type { UseFormReturn } from "react-hook-form";
import { useOwnApprovals } from "@/components/approvals/use-own-approvals";
import { callAction } from "@/components/data/call-action";
import { type Approval, askedLink } from "@/lib/domain/approval/approval";
import { fieldsToSend, type LinkForm, linkRequestSchema } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import { may } from "@/lib/domain/staff/roles";
import type { DeskProject } from "@/lib/domain/views/project";
import { askForLinkAction } from "@/lib/entry/actions/approvals";

export interface LinkApproval {
  /** The latest request for exactly what the form now says. */
  current: Approval | undefined;
  others: Approval[];
  /** Why the last request was refused. It is set until the form changes. */
  problem: Problem | undefined;
  ask: (values: LinkForm, accountId: string | undefined) => Promise<void>;
  /** Puts a request back into the form. */
  resume: (approval: Approval) => void;
  refresh: () => void;
}

/** What an approval of this form would cover. That excludes the password and the reason, which may still be empty. */
function scopeOf(project: string, values: LinkForm): string | undefined {
  const { data } = linkRequestSchema.safeParse({ ...fieldsToSend(values), project, password: "-", reason: "" });
  return data && JSON.stringify(askedLink(data));
}

export function useLinkApproval(project: DeskProject, form: UseFormReturn<LinkForm>, values: LinkForm): LinkApproval {
  const own = useOwnApprovals(!may(project.role, "approvals.answer") || project.adminsNeedApproval);
  const [refusal, setRefusal] = useState<{ problem: Problem; scope: string | undefined }>();
  const scope = scopeOf(project.id, values);
  const links = own.all.filter((each) => each.link && each.project === project.id);
  const current = links.find(({ link }) => JSON.stringify(link) === scope);

  async function ask(typed: LinkForm, accountId: string | undefined): Promise<void> {
    const input = { ...fieldsToSend(typed), project: project.id, accountId };
    const asked = await callAction(askForLinkAction, input as Parameters<typeof askForLinkAction>[0]);
    const field = !asked.ok && (asked.problem.field as keyof LinkForm | undefined);
    setRefusal(asked.ok || field ? undefined : { problem: asked.problem, scope: scopeOf(project.id, typed) });
    if (!asked.ok)
      return void (field && form.setError(field, { message: asked.problem.message }, { shouldFocus: true }));
    own.add(asked.value);
    // An account id was typed but the request names the account's email, so put the request into the form.
    const { link } = asked.value;
    if (link && form.getValues("email") === typed.email && JSON.stringify(link) !== scopeOf(project.id, typed))
      resume(asked.value, typed.password);
  }

  function resume({ link, reason }: Approval, password = ""): void {
    // Set the email and the type first, because changing either resets other fields.
    const { email, type, ...rest } = link ?? form.getValues();
    for (const [name, value] of Object.entries({ email, type, ...rest, reason, password }))
      form.setValue(name as keyof LinkForm, value);
  }

  return {
    current,
    others: links.filter(({ covers }) => covers !== current?.covers),
    problem: refusal && refusal.scope === scope ? refusal.problem : undefined,
    ask,
    resume,
    refresh: own.refresh,
  };
}
