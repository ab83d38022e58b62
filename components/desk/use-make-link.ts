import { useState } from "react";
import type { UseFormReturn } from "react-hook-form";
import { callAction } from "@/components/data/call-action";
import { offersApproval } from "@/lib/domain/approval/approval";
import { fieldsToSend, type LinkForm } from "@/lib/domain/link/schema";
import { slotOf } from "@/lib/domain/link/types";
import type { ProblemCode } from "@/lib/domain/result/codes";
import type { Problem, Result } from "@/lib/domain/result/result";
import { emailIn } from "@/lib/domain/text/email";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import { makeLinkAction } from "@/lib/entry/actions/links";
import { useRefreshAfterLink } from "./use-refresh-after-link";

interface Shown {
  subject: string;
  busy?: boolean;
  made?: MadeLinks;
  /** A refusal is shown until the form changes. */
  refusal?: { problem: Problem; form: string };
}

export interface MakeLink {
  send: (values: LinkForm, accountId: string | undefined, checked?: boolean) => Promise<void>;
  /** Drops the last refusal, and keeps any link. */
  forget: () => void;
  /** Shows links that were generated some other way, or with null clears the screen. */
  show: (made: MadeLinks | null) => void;
  busy: boolean;
  made: MadeLinks | undefined;
  problem: Problem | undefined;
  /** The Reason field still has the text that was used for a different email's link. */
  oldReason: boolean;
}

/** After one of these refusals, an earlier link of the same kind still works. */
const HARMLESS: ProblemCode[] = [
  "rate_limited",
  "signed_out",
  "old_tab",
  "reason_required",
  "invalid_input",
  "redirect_malformed",
  "redirect_incomplete",
  "redirect_dropped",
  "redirect_differs",
  "redirect_local",
  "redirect_fragment",
  "redirect_ignored",
  "approval_closed",
  "approval_gone",
  "approval_needed",
  "approval_needless",
  "approval_not_found",
  "approval_other_account",
  "approval_outgrown",
];

function stillWorks(earlier: MadeLinks, sent: LinkForm, refusal: Problem): boolean {
  return slotOf(earlier.type) !== slotOf(sent.type) || HARMLESS.includes(refusal.code) || offersApproval(refusal);
}

const subjectOf = ({ email }: LinkForm): string => emailIn(email) ?? email.trim();
const formAsText = (values: LinkForm): string => JSON.stringify(fieldsToSend(values), Object.keys(values).sort());

/** The link is kept only in this hook's state, never in a cache or storage. It is dropped when the email changes. */
export function useMakeLink(project: string, form: UseFormReturn<LinkForm>, current: LinkForm): MakeLink {
  const refreshAccount = useRefreshAfterLink();
  const [shown, setShown] = useState<Shown | null>(null);
  const [last, setLast] = useState({ subject: "", reason: "" });
  if (shown && shown.subject !== subjectOf(current)) setShown(null);

  function request(values: LinkForm, accountId: string | undefined, checked?: boolean): Promise<Result<MadeLinks>> {
    const input = { ...fieldsToSend(values), project, accountId, checked };
    return callAction(makeLinkAction, input as Parameters<typeof makeLinkAction>[0]);
  }

  function refused(sent: LinkForm, problem: Problem): Omit<Shown, "subject"> {
    const earlier = shown?.made;
    const made = earlier && stillWorks(earlier, sent, problem) ? earlier : undefined;
    if (!problem.field || !(problem.field in fieldsToSend(sent)))
      return { made, refusal: { problem, form: formAsText(form.getValues()) } };
    form.setError(problem.field as keyof LinkForm, { message: problem.message }, { shouldFocus: true });
    return { made };
  }

  async function send(values: LinkForm, accountId: string | undefined, checked?: boolean): Promise<void> {
    const sent = { ...values };
    const subject = subjectOf(values);
    // Hide the earlier link at once, because the new one may invalidate it.
    setShown({ subject, busy: true });
    const result = await request(sent, accountId, checked);
    setShown({ subject, ...(result.ok ? { made: result.value } : refused(sent, result.problem)) });
    if (result.ok) setLast({ subject, reason: sent.reason });
    void refreshAccount(result.ok);
  }

  return {
    send,
    forget: () => setShown((now) => now && { ...now, refusal: undefined }),
    show: (made) => setShown(made && { subject: subjectOf(form.getValues()), made }),
    busy: Boolean(shown?.busy),
    made: shown?.made,
    problem: shown?.refusal?.form === formAsText(current) ? shown.refusal.problem : undefined,
    oldReason: last.reason !== "" && last.reason === current.reason && last.subject !== subjectOf(current),
  };
}
