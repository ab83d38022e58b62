import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import type { UseFormReturn } from "react-hook-form";
import { callAction } from "@/components/data/call-action";
import { problemOf } from "@/components/data/read";
import { makeLinkAction } from "@/lib/actions/links";
import type { MadeLinks } from "@/lib/links/hand-over";
import { fieldsToSend, type LinkForm } from "@/lib/links/schema";
import { stop } from "@/lib/links/stops";
import { fail, type Problem, type Result } from "@/lib/result";
import { addressIn } from "@/lib/text/address";
import { UUID } from "@/lib/text/fields";
import { cardRead } from "./reads";

interface Attempt {
  sent: LinkForm;
  result: Result<MadeLinks> | null;
}

export interface MakeLink {
  send: (values: LinkForm, accountId: string | undefined) => Promise<void>;
  /** Shows links that were made some other way, or with null clears the screen. */
  show: (made: MadeLinks | null) => void;
  busy: boolean;
  made: MadeLinks | undefined;
  problem: Problem | undefined;
}

const subjectOf = ({ email }: LinkForm): string => addressIn(email) ?? email.trim();
const sameRequest = (one: LinkForm, other: LinkForm): boolean =>
  JSON.stringify(fieldsToSend(one)) === JSON.stringify(fieldsToSend(other));

/** The link lives in this state alone, never in a cache or storage, and leaves with the address. */
export function useMakeLink(project: string, form: UseFormReturn<LinkForm>, current: LinkForm): MakeLink {
  const queries = useQueryClient();
  const [attempt, setAttempt] = useState<Attempt | null>(null);
  if (attempt && subjectOf(attempt.sent) !== subjectOf(current)) setAttempt(null);

  async function request(values: LinkForm, accountId: string | undefined): Promise<Result<MadeLinks>> {
    const input = { ...fieldsToSend(values), project, accountId };
    if (UUID.test(values.email.trim())) {
      try {
        const { account } = await queries.fetchQuery(cardRead(project, values.email.trim().toLowerCase()));
        if (!addressIn(account.email)) return fail(account.deleted ? stop("deleted") : stop("address_moved", ""));
        Object.assign(input, { email: account.email, accountId: account.id });
      } catch (error) {
        return fail(problemOf(error) ?? stop("no_account", values.email));
      }
    }
    return callAction(makeLinkAction, input as Parameters<typeof makeLinkAction>[0]);
  }

  async function send(values: LinkForm, accountId: string | undefined): Promise<void> {
    const sent = { ...values };
    if ((Object.keys(sent) as (keyof LinkForm)[]).some((name) => form.getFieldState(name).error)) form.clearErrors();
    // The request leaves first, and the screen catches up while it is under way.
    const underWay = setTimeout(() => {
      void queries.cancelQueries({ queryKey: ["/api/accounts"] });
      setAttempt({ sent, result: null });
    }, 5);
    const result = await request(sent, accountId);
    clearTimeout(underWay);
    const field = result.ok ? undefined : result.problem.field;
    if (!result.ok && field && field in fieldsToSend(sent)) {
      form.setError(field as keyof LinkForm, { message: result.problem.message }, { shouldFocus: true });
      return setAttempt(null);
    }
    setAttempt({ sent, result });
    // After the link is on screen. Searches and probes are too dear to repeat.
    setTimeout(
      () =>
        void queries.invalidateQueries({
          predicate: ({ queryKey }) => /address|card|history|links/.test(String(queryKey[0])),
        }),
      30,
    );
  }

  const result = attempt?.result;
  return {
    send,
    show: (made) => setAttempt(made && { sent: current, result: { ok: true, value: made } }),
    busy: result === null,
    made: result?.ok ? result.value : undefined,
    problem: attempt && result?.ok === false && sameRequest(attempt.sent, current) ? result.problem : undefined,
  };
}
