import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import type { Member } from "@/lib/domain/staff/member";
import { resetStaffAction } from "@/lib/entry/actions/staff";
import { HandedOutNotice } from "./handed-out-notice";
import { WayIn } from "./way-in";

export function ResetDialog({ member: { email, basis }, onClose }: { member: Member; onClose: () => void }): ReactNode {
  const reset = useAction(resetStaffAction);
  return (
    <Dialog title={`Reset ${email}`} onClose={onClose}>
      {reset.value ? (
        <>
          <HandedOutNotice handedOut={reset.value} />
          <WayIn setupLink={reset.value.setupLink} onClose={onClose} />
        </>
      ) : (
        <Form onSubmit={() => reset.run({ email, basis })}>
          <p>
            This signs the staff member out, removes their password and authenticator, and unlinks their company
            account. First make sure that the request really comes from them.
          </p>
          <ProblemAlert problem={reset.problem} />
          <DialogButtons confirm="Reset" busy={reset.busy} onClose={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
