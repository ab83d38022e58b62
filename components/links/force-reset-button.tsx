import type { ReactNode } from "react";
import type { TakeStep } from "@/components/ui/findings";
import type { ListedLink } from "@/lib/domain/views/links";
import { Button } from "@/components/ui/button";

export function ForceResetButton({ take, link }: { take: TakeStep; link?: ListedLink }): ReactNode {
  const label = "Force a reset…";
  const moved = link?.status.moved && link.newEmail ? { accountId: link.accountId, movedTo: link.newEmail } : {};
  return (
    <Button small onClick={() => take({ label, do: "force_reset", ...moved })}>
      {label}
    </Button>
  );
}
