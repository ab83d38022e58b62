import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { isReadOf, read, type Read } from "@/components/data/read";
import { Button } from "@/components/ui/button";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { LinkStatus } from "@/lib/domain/status/status";
import type { LinkPage } from "@/lib/domain/views/links";
import { revokeLinkAction } from "@/lib/entry/actions/links";
import type { QueryOf } from "@/lib/entry/read-paths";

export const linksRead = (query: QueryOf<"/api/links">): Read<LinkPage> => read("/api/links", query);

export function isChangedByEndingLink(queryKey: readonly unknown[]): boolean {
  const [, query] = queryKey;
  // A list that is filtered by status would drop the revoked row, and with it the notes shown there.
  if ("status" in Object(query)) return false;
  return isReadOf(["/api/links", "/api/accounts/card", "/api/accounts/history", "/api/history/overview"], queryKey);
}

interface Revoking {
  status: LinkStatus;
  button: ReactNode;
  /** Errors and notes that the status alone does not convey. */
  aftermath: ReactNode;
}

/** `forceReset` is the button for admins, who can end the sessions that a revoke leaves. */
export function useRevoke(id: number, listed: LinkStatus, forceReset: ReactNode, sessionsRemain = false): Revoking {
  const revoke = useAction(revokeLinkAction);
  const queries = useQueryClient();
  const status = revoke.value && listed.live ? revoke.value : listed;
  async function press(): Promise<void> {
    await revoke.run({ id });
    await queries.invalidateQueries({ predicate: ({ queryKey }) => isChangedByEndingLink(queryKey) });
  }
  const stillIn = status.signedInSince && (status.state === "revoked" || revoke.value !== undefined);
  return {
    status,
    button: status.revocable && (
      <Button small tone="danger" aria-disabled={revoke.busy} onClick={() => void (revoke.busy || press())}>
        Revoke
      </Button>
    ),
    aftermath: (revoke.problem || stillIn || sessionsRemain) && (
      <>
        <ProblemAlert problem={revoke.problem} />
        {sessionsRemain && (
          <Notice kind="note" actions={forceReset}>
            The account’s email has changed, but any old password and sessions still work, even for a stranger. A forced
            reset ends them and lets the customer choose a new password.
          </Notice>
        )}
        {stillIn && (
          <Notice kind="note" actions={forceReset}>
            Someone has signed in to this account since the link was generated. Revoking a link does not sign anyone
            out. If you are not sure that it was the owner, an admin should force a reset.
          </Notice>
        )}
      </>
    ),
  };
}
