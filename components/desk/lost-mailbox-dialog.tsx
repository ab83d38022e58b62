import type { ReactNode } from "react";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { LinkForm } from "@/lib/domain/link/schema";

interface Props {
  form: LinkForm;
  mails: boolean;
  onConfirm: () => void;
  onClose: () => void;
}

/** The focus starts on Cancel, so that a second Enter confirms nothing. */
export function LostMailboxDialog({ form: { email, newEmail }, mails, onConfirm, onClose }: Props): ReactNode {
  return (
    <Dialog title="Change the email without the old mailbox?" onClose={onClose}>
      <p className="wrap-anywhere">
        Anyone with access to <strong>{newEmail}</strong> can take over the account <strong>{email}</strong> with one
        link. You can revoke the link until it is used.{" "}
        {mails
          ? "Linkdesk sends a notice to the current email, unless that email was never confirmed."
          : "Mail is not set up, so no notice is sent to the current email."}
      </p>
      <Notice kind="note">
        Attackers use this kind of request to steal accounts. Check who is asking with details that the caller did not
        give you. For example, call the phone number that you have on file.
      </Notice>
      <Form onSubmit={onConfirm}>
        <DialogButtons confirm="I have checked who is asking" busy={false} onClose={onClose} />
      </Form>
    </Dialog>
  );
}
