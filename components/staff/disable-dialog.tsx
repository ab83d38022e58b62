import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { disableStaffAction } from "@/lib/actions/staff";

export function DisableDialog({ email, onClose }: { email: string; onClose: () => void }): ReactNode {
  const disable = useAction(disableStaffAction);
  return (
    <Dialog title={`Disable ${email}`} onClose={onClose}>
      <Form onSubmit={async () => (await disable.run({ email })).ok && onClose()}>
        <p>This signs them out at once and refuses their sign-ins. Their history stays.</p>
        <ProblemAlert problem={disable.problem} />
        <DialogButtons confirm="Disable" busy={disable.busy} onClose={onClose} />
      </Form>
    </Dialog>
  );
}
