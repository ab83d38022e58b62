import type { ReactNode } from "react";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import type { RunLine } from "@/lib/domain/bulk/run";
import { counted } from "@/lib/domain/text/time";
import { RowFaults } from "./row-faults";
import type { Inviting } from "./use-invite-run-again";

/** What the last press of Invite again did. */
export function InvitingReport({ inviting, lines }: { inviting: Inviting; lines: RunLine[] }): ReactNode {
  const { done, problem } = inviting;
  const sent = done.filter(({ outcome }) => outcome === "sent").length;
  const notNeeded = done.filter(({ outcome }) => outcome === "not_needed").length;
  const causes = new Map(done.filter(({ outcome }) => outcome === "failed").map((row) => [row.position, row.note]));
  const faults = lines
    .filter(({ position }) => causes.has(position))
    .map(({ position, line, email }) => ({ line, text: email, cause: causes.get(position) ?? "" }));
  return (
    <>
      {sent + notNeeded > 0 && (
        <Notice kind="done">
          {sent > 0 ? `Sent ${counted(sent, "new invitation")}.` : "No new invitations were needed."}
          {notNeeded > 0 &&
            ` Skipped ${counted(notNeeded, "row")} because the invitation or the account changed after the last count.`}
        </Notice>
      )}
      <ProblemAlert
        problem={problem && { ...problem, message: `Linkdesk stopped sending invitations. ${problem.message}` }}
      />
      <RowFaults label="Rows that were not invited again" rows={faults} />
    </>
  );
}
