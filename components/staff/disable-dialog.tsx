import type { ReactNode } from "react";
import { callAction, useAction } from "@/components/data/call-action";
import { useRevokeAll } from "@/components/links/use-revoke-all";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { disableStaffAction, revokeStaffLinksAction } from "@/lib/actions/staff";

export function DisableDialog({ email, onClose }: { email: string; onClose: () => void }): ReactNode {
  const [disable, revoking] = [useAction(disableStaffAction), useRevokeAll()];
  async function submit(data: FormData): Promise<void> {
    if (!(await disable.run({ email })).ok) return;
    if (data.has("revoke")) await revoking.start((before) => callAction(revokeStaffLinksAction, { email, before }));
    else onClose();
  }
  return (
    <Dialog title={`Disable ${email}`} onClose={onClose}>
      {revoking.finished ? (
        <>
          {revoking.report}
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form onSubmit={submit}>
          <p>This signs them out at once and refuses their sign-ins. Their history stays.</p>
          <Checkbox
            name="revoke"
            defaultChecked
            label="Revoke all their pending links"
            hint="They may have kept a copy. Customers who still need one must ask again."
          />
          <ProblemAlert problem={disable.problem} />
          {revoking.report}
          <DialogButtons confirm="Disable" busy={disable.busy || revoking.busy} onClose={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
