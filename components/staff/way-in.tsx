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
          hint="Give them this to choose a password. It works once, for a day, and is not shown again. Company sign-in needs no link."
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
