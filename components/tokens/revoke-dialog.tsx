import { type ReactNode, useState } from "react";
import { callAction, useAction } from "@/components/data/call-action";
import { useRevokeAll } from "@/components/links/use-revoke-all";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import type { ApiToken } from "@/lib/domain/api/token";
import { revokeTokenAction, revokeTokenLinksAction } from "@/lib/entry/actions/tokens";

interface Props {
  token: ApiToken;
  onClose: () => void;
}

/** It stays open after the token is revoked, so that links that could not be revoked can be tried again. */
export function RevokeDialog({ token: { name, createdAt }, onClose }: Props): ReactNode {
  const revoke = useAction(revokeTokenAction);
  const revoking = useRevokeAll();
  const [revoked, setRevoked] = useState(false);
  async function submit(data: FormData): Promise<void> {
    if (!revoked) {
      if (!(await revoke.run({ name, createdAt })).ok) return;
      if (!data.has("links")) return onClose();
      setRevoked(true);
    }
    await revoking.start((before) => callAction(revokeTokenLinksAction, { name, createdAt, before }));
  }
  return (
    <Dialog title={revoked ? `The token ${name} is revoked` : `Revoke the token ${name}?`} onClose={onClose}>
      {revoking.finished ? (
        <>
          {revoking.report}
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form onSubmit={submit}>
          {!revoked && (
            <>
              <p>Any program that uses this token stops working immediately.</p>
              <Checkbox
                name="links"
                label="Also revoke its pending links"
                hint="Do this if the token may have leaked. Customers who still need a link must ask again."
              />
            </>
          )}
          <ProblemAlert problem={revoke.problem} />
          {revoking.report}
          <DialogButtons
            confirm={revoked ? "Revoke links" : "Revoke token"}
            busy={revoke.busy || revoking.busy}
            onClose={onClose}
          />
        </Form>
      )}
    </Dialog>
  );
}
