import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { INVITATION_STATES, type InvitationState } from "@/lib/domain/bulk/invitation";
import { type InvitingSetup, missingForInviteAgain } from "@/lib/domain/bulk/invite-again-needs";
import type { Run } from "@/lib/domain/bulk/run";
import { counted } from "@/lib/domain/text/time";
import { InvitedPeople } from "./invited-people";
import { InvitingReport } from "./inviting-report";
import { ProgressBar } from "./progress-bar";
import type { InvitationCount } from "./use-invitations";
import { useInviteRunAgain } from "./use-invite-run-again";
import type { Running } from "./use-run";

const TONES: Record<InvitationState, Tone> = {
  accepted: "good",
  pending: "accent",
  expired: "warn",
  revoked: "bad",
  unknown: "plain",
};

function StateCounts({ states }: { states: InvitationState[] }): ReactNode {
  const anyUnknown = states.includes("unknown");
  return (
    <>
      <Row>
        {INVITATION_STATES.filter((state) => state !== "unknown" || anyUnknown).map((state) => {
          const count = states.filter((each) => each === state).length;
          return (
            <Badge key={state} tone={count > 0 ? TONES[state] : "plain"}>
              {count.toLocaleString("en")} {state}
            </Badge>
          );
        })}
      </Row>
      {anyUnknown && (
        <p className="text-soft text-xs">
          An invitation is “unknown” if its account was deleted, has a new email or password, or could not be read. It
          is also “unknown” if only a mail scanner or a chat preview opened the link. Look up each of these people on
          the Desk page.
        </p>
      )}
    </>
  );
}

function Progress({ doing, done, total }: { doing: string; done: number; total: number }): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-2">
      <ProgressBar label={doing} done={done} total={total} />
      <p className="text-soft tabular-nums" role="status" aria-busy>
        {doing}: {done.toLocaleString("en")} of {total.toLocaleString("en")}.
      </p>
    </div>
  );
}

interface OfferProps {
  setup: InvitingSetup;
  expired: number;
  needsReason: boolean;
  onInvite: (reason: string) => Promise<void>;
}

function Offer({ setup, expired, needsReason, onInvite }: OfferProps): ReactNode {
  if (expired === 0 && setup.lifetimeSeconds !== null) return null;
  const missing = missingForInviteAgain(setup);
  if (missing.length > 0) return <Notice kind="note">{missing.map(({ message }) => message).join(" ")}</Notice>;
  return (
    <Form onSubmit={(data) => onInvite(textOf(data, "reason"))}>
      <p>
        {counted(expired, "invitation")} expired without being used. Click Invite again to send a new link to{" "}
        {expired === 1 ? "that person" : "each of those people"}. Nobody else gets an email.
      </p>
      {needsReason && <TextField label="Reason" name="reason" aria-required />}
      <Button type="submit" tone="primary" className="justify-self-start">
        Invite again
      </Button>
    </Form>
  );
}

function Panel({ aside, children }: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section aria-label="Who got in" className="grid grid-cols-1 gap-3 border-y py-4">
      <div className="flex items-center justify-between gap-2">
        <h3 className="font-semibold">Who got in</h3>
        {aside}
      </div>
      {children}
    </section>
  );
}

interface Props {
  project: InvitingSetup;
  run: Run;
  running: Running;
  invitations: InvitationCount;
}

/** How far the people of a run have got, and Invite again. */
export function Invitations({ project, run, running, invitations }: Props): ReactNode {
  const { states, reached, counting, problem, recount } = invitations;
  const inviting = useInviteRunAgain(run.id, running.refresh);
  const expired = [...states].filter(([, state]) => state === "expired").map(([position]) => position);
  const anyOpen = expired.length > 0 || [...states.values()].includes("pending");

  if (inviting.busy)
    return (
      <Panel
        aside={
          <Button small onClick={inviting.stop}>
            Stop
          </Button>
        }
      >
        <Progress doing="Inviting again" done={inviting.done.length} total={inviting.total} />
      </Panel>
    );
  return (
    <Panel
      aside={
        <Button small disabled={counting} onClick={recount}>
          Count again
        </Button>
      }
    >
      {!problem && <StateCounts states={[...states.values()]} />}
      {counting && <Progress doing="Checking accounts" done={reached} total={running.lines.length} />}
      {!counting && states.size > 0 && <InvitedPeople run={run} lines={running.lines} states={states} />}
      <ProblemAlert problem={problem} />
      <InvitingReport inviting={inviting} lines={running.lines} />
      {!counting && anyOpen && running.halt?.as !== "revoked" && (
        <Offer
          setup={project}
          expired={expired.length}
          needsReason={inviting.problem?.code === "reason_required"}
          onInvite={(reason) => inviting.start(expired, reason)}
        />
      )}
    </Panel>
  );
}
