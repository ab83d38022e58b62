import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Notice } from "@/components/ui/notice";

/** Tells an admin how a staff member who was just added or reset can sign in. */
export function WayIn({ setupLink, onClose }: { setupLink: string | null; onClose: () => void }): ReactNode {
  return (
    <>
      {setupLink ? (
        <CopyField
          first
          label="Set-up link"
          value={setupLink}
          button="Copy link"
          hint="Give this link to the staff member so that they can choose a password. It works once, expires in a day, and is not shown again. They do not need it for company sign-in."
        />
      ) : (
        <Notice kind="done">Done. They can sign in with their company account.</Notice>
      )}
      <Button className="justify-self-end" onClick={onClose}>
        Done
      </Button>
    </>
  );
}
