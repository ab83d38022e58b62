import { useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ApprovalStop } from "@/components/approvals/approval-stop";
import { useAction } from "@/components/data/call-action";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox, TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { linkedProviders } from "@/lib/domain/account/account";
import type { Remedy } from "@/lib/domain/result/result";
import { remediesFor } from "@/lib/domain/rules/suggest";
import type { AccountView, StepReport } from "@/lib/domain/views/account";
import type { MadeLinks } from "@/lib/domain/views/made-links";
import type { DeskProject } from "@/lib/domain/views/project";
import { restoreAccessAction } from "@/lib/entry/actions/accounts";

interface Props {
  project: DeskProject;
  view: AccountView;
  remedy: Remedy;
  reason: string;
  redirectTo: string;
  onChanged: (made: MadeLinks | null) => void;
  onClose: () => void;
}

const CONSEQUENCES: Record<Remedy, string> = {
  lift_ban: "The customer can sign in again. Links and sessions that were blocked by the ban also work again.",
  confirm_email:
    "Confirms the email without a link. Do this only if you are sure that the email belongs to the customer. A stranger may have chosen the password from the sign-up, so it is discarded unless you choose to keep it.",
  remove_authenticator:
    "Deletes all of the account’s second factors. A password or a link is then enough to sign in. Existing sessions stay signed in, but no longer count as verified by a second factor.",
  remove_passkeys:
    "Deletes all of the account’s passkeys. Passkeys work without a password, so changing the password does not stop them.",
  force_reset:
    "Sets a random password that nobody sees, then generates a password reset link. All earlier sessions, links and codes stop working. Access tokens that were already issued work until they expire.",
};

const TONES = { done: "good", failed: "bad", unknown: "warn", "not tried": "plain" } as const;

type Chosen = Partial<Record<Remedy, boolean>>;

/** Confirming discards the password, so a reset link is ticked along with it. */
function choose(chosen: Chosen, remedy: Remedy, ticked: boolean): Chosen {
  return { ...chosen, [remedy]: ticked, ...(remedy === "confirm_email" && ticked && { force_reset: true }) };
}

function Report({ steps }: { steps: StepReport[] }): ReactNode {
  return (
    <>
      <ul className="grid gap-1.5" aria-label="Steps">
        {steps.map(({ name, outcome }, index) => (
          <li key={index} className="flex justify-between gap-2">
            {name} <Badge tone={TONES[outcome]}>{outcome}</Badge>
          </li>
        ))}
      </ul>
      {steps.every(({ outcome }) => outcome === "done") && (
        <Notice kind="done">The account has been changed. Ask the customer to try again.</Notice>
      )}
      <ProblemAlert problem={steps.find(({ problem }) => problem)?.problem} />
    </>
  );
}

export default function RestoreDialog({
  project,
  view,
  remedy,
  reason,
  redirectTo,
  onChanged,
  onClose,
}: Props): ReactNode {
  // Keep the account as the admin first saw it, so that nothing is removed that they have not seen.
  const [{ account, passkeys }] = useState(view);
  const [offered] = useState(() => remediesFor(account, passkeys, Date.now()));
  const [chosen, setChosen] = useState(choose({}, remedy, true));
  const restore = useAction(restoreAccessAction);
  const queries = useQueryClient();

  async function submit(data: FormData): Promise<void> {
    const restored = await restore.run({
      project: project.id,
      accountId: account.id,
      reason: textOf(data, "reason"),
      confirmed: data.has("confirmed") as true,
      liftBan: data.has("lift_ban"),
      confirmEmail: data.has("confirm_email") ? account.email : undefined,
      keepPassword: data.has("keep_password"),
      factorIds: data.has("remove_authenticator") ? account.factors.map(({ id }) => id) : [],
      passkeyIds: data.has("remove_passkeys") ? passkeys?.map(({ id }) => id) : [],
      forceReset: data.has("force_reset"),
      redirectTo,
    });
    if (!restored.ok) return;
    void queries.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== "/api/accounts" });
    if (restored.value.made) onClose();
    onChanged(restored.value.made);
  }
  const stillBanned = chosen.force_reset && !chosen.lift_ban && offered.some((each) => each.do === "lift_ban");
  const leftOpen = [
    passkeys === null
      ? "any passkeys (Linkdesk could not check for them)"
      : passkeys.length > 0 && !chosen.remove_passkeys && "a passkey",
    ...linkedProviders(account),
    account.phone && "a code sent to the account’s phone, if the app offers that",
  ].filter(Boolean);
  return (
    <Dialog title={`Restore access for ${account.email || account.id}`} onClose={onClose}>
      {restore.value ? (
        <>
          <Report steps={restore.value.steps} />
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form onSubmit={(data) => Object.values(chosen).some(Boolean) && submit(data)}>
          {offered.map(({ do: name, label }) => (
            <Checkbox
              key={name}
              name={name}
              label={label.replace("…", "")}
              hint={CONSEQUENCES[name]}
              checked={Boolean(chosen[name])}
              onChange={(event) => setChosen(choose(chosen, name, event.target.checked))}
            />
          ))}
          {chosen.confirm_email && !chosen.force_reset && (
            <Checkbox
              name="keep_password"
              label="Keep the password from the sign-up"
              hint="Whoever chose that password can then sign in. If you discard it, the customer needs a reset link."
            />
          )}
          {stillBanned && (
            <Notice kind="note">
              The reset will end the customer’s sessions, but no reset link can be generated while the account is
              banned.
            </Notice>
          )}
          {chosen.force_reset && leftOpen.length > 0 && (
            <Notice kind="note">After the reset, someone can still sign in with: {leftOpen.join("; ")}.</Notice>
          )}
          <TextField label="Reason" name="reason" defaultValue={reason} error={restore.errorOn("reason")} />
          <Checkbox name="confirmed" label="I have checked who is asking, and want this done" />
          <ApprovalStop problem={restore.problemBeside("reason")} press="Restore access" />
          <DialogButtons confirm="Restore access" busy={restore.busy} onClose={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
