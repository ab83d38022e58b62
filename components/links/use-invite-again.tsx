import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { type InvitingSetup, missingForInviteAgain } from "@/lib/domain/bulk/invite-again-needs";
import type { ListedLink } from "@/lib/domain/views/links";
import { inviteAgainAction } from "@/lib/entry/actions/links";
import { isChangedByEndingLink } from "./revoke";

interface InvitingAgain {
  button: ReactNode;
  /** What came of it. */
  aftermath: ReactNode;
}

const DEFAULT_LANDING =
  "The link lands on the project’s default page for invitations. To use another redirect, generate the invitation on the Desk page.";

function needsNewInvitation({ type, status, unsent }: ListedLink): boolean {
  // An expired invitation that is no longer in its slot has been followed by a newer one.
  return (
    type === "invite" && status.live && (status.state === "expired" || (status.state === "pending" && unsent === true))
  );
}

/** Without `setup`, it offers nothing. */
export function useInviteAgain(link: ListedLink, setup: InvitingSetup | undefined): InvitingAgain {
  const invite = useAction(inviteAgainAction);
  const queries = useQueryClient();
  async function press(reason: string): Promise<void> {
    if (invite.busy) return;
    await invite.run({ id: link.id, reason });
    await queries.invalidateQueries({ predicate: ({ queryKey }) => isChangedByEndingLink(queryKey) });
  }

  const landing = link.fromRun ? undefined : DEFAULT_LANDING;
  if (invite.value === null)
    return {
      button: null,
      aftermath: (
        <Notice kind="done">
          A new invitation was mailed to {link.email}. {landing}
        </Notice>
      ),
    };
  if (invite.problem?.field === "reason")
    return {
      button: null,
      aftermath: (
        <Form onSubmit={(data) => press(textOf(data, "reason"))}>
          <TextField label="Reason" name="reason" autoFocus aria-required error={invite.errorOn("reason")} />
          <Button small type="submit" className="justify-self-start">
            Invite again
          </Button>
        </Form>
      ),
    };
  const offered = setup && missingForInviteAgain(setup).length === 0 && needsNewInvitation(link);
  return {
    button: offered && (
      <Button small title={landing} aria-disabled={invite.busy} onClick={() => void press("")}>
        Invite again
      </Button>
    ),
    aftermath: invite.problem && <ProblemAlert problem={invite.problem} />,
  };
}
