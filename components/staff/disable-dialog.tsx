import type { ReactNode } from "react";
import { callAction, useAction } from "@/components/data/call-action";
import { useRevokeAll } from "@/components/links/use-revoke-all";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import type { ApiToken } from "@/lib/domain/api/token";
import { handedOutInWords } from "@/lib/domain/staff/handed-out-words";
import type { Member } from "@/lib/domain/staff/member";
import { disableStaffAction, revokeStaffLinksAction } from "@/lib/entry/actions/staff";
import { HandedOutNotice } from "./handed-out-notice";

interface Props {
  member: Member;
  tokens: ApiToken[];
  onClose: () => void;
}

/** For a staff member who is already disabled, the dialog only revokes. */
export function DisableDialog({ member, tokens, onClose }: Props): ReactNode {
  const { email, basis } = member;
  const shown = tokens.filter(({ shownTo }) => shownTo === email).map(({ name }) => name);
  const disable = useAction(disableStaffAction);
  const revoking = useRevokeAll();
  const disabled = member.disabled || Boolean(disable.value);
  const revoke = (): Promise<void> => revoking.start((before) => callAction(revokeStaffLinksAction, { email, before }));
  async function submit(data: FormData): Promise<void> {
    if (disabled) return revoke();
    const done = await disable.run({ email, basis, keepTokens: shown.length > 0 && !data.has("tokens") });
    if (!done.ok) return;
    if (data.has("revoke")) await revoke();
    else if (!handedOutInWords(done.value)) onClose();
  }
  return (
    <Dialog title={member.disabled ? `Revoke the links of ${email}` : `Disable ${email}`} onClose={onClose}>
      {revoking.finished ? (
        <>
          {revoking.report}
          <HandedOutNotice handedOut={disable.value} />
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form onSubmit={submit}>
          {disabled ? (
            <p>
              This staff member is disabled. You can revoke the pending links that they generated or approved. This
              includes links generated with API tokens that they have seen.
            </p>
          ) : (
            <>
              <p>
                This signs the staff member out immediately and stops them from signing in again. Their actions stay in
                the audit log.
              </p>
              <Checkbox
                name="revoke"
                defaultChecked
                label="Revoke all their pending links"
                hint="This includes links that they approved, and links generated with API tokens that they have seen. Customers who still need a link must ask again."
              />
              {shown.length > 0 && (
                <Checkbox
                  name="tokens"
                  defaultChecked
                  label={`Revoke the API tokens that they have seen: ${shown.join(", ")}`}
                  hint="Programs that use these tokens stop working until you give them new tokens."
                />
              )}
            </>
          )}
          <ProblemAlert problem={disable.problem} />
          {revoking.report}
          <HandedOutNotice handedOut={disable.value} />
          <DialogButtons
            confirm={disabled ? "Revoke links" : "Disable"}
            busy={disable.busy || revoking.busy}
            onClose={onClose}
          />
        </Form>
      )}
    </Dialog>
  );
}
