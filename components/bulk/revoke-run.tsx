import { type ReactNode, useState } from "react";
import { callAction } from "@/components/data/call-action";
import { useRevokeAll } from "@/components/links/use-revoke-all";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { revokeRunAction } from "@/lib/entry/actions/bulk";

export function RevokeRun({
  run,
  unknown,
  onRevoked,
}: {
  run: string;
  unknown: number;
  onRevoked: () => Promise<void>;
}): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button tone="danger" onClick={() => setOpen(true)}>
        Revoke the run…
      </Button>
      {open && <Confirmation {...{ run, unknown, onRevoked }} onClose={() => setOpen(false)} />}
    </>
  );
}

function Confirmation({
  run,
  unknown,
  onRevoked,
  onClose,
}: Parameters<typeof RevokeRun>[0] & { onClose: () => void }): ReactNode {
  const revoking = useRevokeAll();
  async function submit(): Promise<void> {
    await revoking.start((before) => callAction(revokeRunAction, { run, before }));
    await onRevoked();
  }
  return (
    <Dialog title="Revoke the whole run" onClose={onClose}>
      <Form onSubmit={submit}>
        <p>
          This stops the run permanently, in every tab, and revokes all of its links and codes that may still work. No
          account is deleted, and nobody is signed out.
          {unknown > 0 &&
            " If Linkdesk does not know whether a row’s link was generated, it skips that row. Nobody has seen such a link."}
        </p>
        {revoking.report}
        {revoking.finished ? (
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        ) : (
          <DialogButtons confirm="Revoke all" busy={revoking.busy} onClose={onClose} />
        )}
      </Form>
    </Dialog>
  );
}
