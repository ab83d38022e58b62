import { Ellipsis } from "lucide-react";
import { type ReactNode, Suspense, useState } from "react";
import { useNow } from "@/components/data/use-now";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import type { TakeStep } from "@/components/ui/findings";
import { loadOnDemand } from "@/components/ui/load-on-demand";
import { Menu, MenuItem } from "@/components/ui/menu";
import { type Account, isBanned } from "@/lib/domain/account/account";
import { remediesFor } from "@/lib/domain/rules/suggest";
import { may } from "@/lib/domain/staff/roles";
import type { AccountView } from "@/lib/domain/views/account";
import type { DeskProject } from "@/lib/domain/views/project";
import { AccountFacts, accountInALine } from "./account-facts";
import { DiagnosisNote } from "./diagnosis-note";

const AccountTimeline = loadOnDemand(() => import("./account-timeline"));

interface Props {
  project: DeskProject;
  view: AccountView;
  /** False once a link is generated, when the diagnosis has done its job. */
  diagnoses: boolean;
  /** False if GoTrue does not find the account by its email, in which case no link can be generated for it. */
  linkable: boolean;
  take: TakeStep;
}

function unconfirmedAs({ email, invitedAt }: Account): string {
  if (!email) return "No email";
  return invitedAt === null ? "Unconfirmed" : "Invited, unconfirmed";
}

export function AccountCard({ project, view, diagnoses, linkable, take }: Props): ReactNode {
  const { account, passkeys } = view;
  const now = useNow();
  const [open, setOpen] = useState(false);
  const remedies =
    may(project.role, "accounts.restore") && !account.deleted
      ? remediesFor(account, passkeys, now).filter((step) => linkable || step.do !== "force_reset")
      : [];
  const actions = (
    <Button small tone="quiet" aria-label="Account actions" className="-my-0.5 -mr-2">
      <Ellipsis />
    </Button>
  );
  return (
    <Card title="Account" quiet dense>
      <div className="grid grid-cols-1 gap-0.5">
        <div className="flex items-start gap-2">
          <div className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-2 gap-y-0.5">
            <h2 className="text-base font-semibold wrap-anywhere">
              <bdi>
                {account.name ?? (account.deleted ? "Deleted account" : account.email || account.phone || account.id)}
              </bdi>
            </h2>
            {account.name && <p className="text-soft wrap-anywhere">{account.email}</p>}
            {account.deleted && <Badge tone="bad">Deleted</Badge>}
            {isBanned(account, now) && <Badge tone="bad">Banned</Badge>}
            {account.anonymous && <Badge tone="warn">Anonymous</Badge>}
            {account.confirmedAt === null ? (
              <Badge tone="warn">{unconfirmedAs(account)}</Badge>
            ) : (
              <Badge tone="good">Confirmed</Badge>
            )}
          </div>
          {remedies.length > 0 && (
            <Menu label="Account actions" right trigger={actions}>
              {remedies.map((step) => (
                <MenuItem key={step.do} onSelect={() => take(step)}>
                  {step.label}
                </MenuItem>
              ))}
            </Menu>
          )}
        </div>
        <Disclosure title={accountInALine({ project, view, now })} onToggle={setOpen}>
          <AccountFacts {...{ project, view, now }} />
          <Suspense>{open && <AccountTimeline project={project.id} view={view} />}</Suspense>
        </Disclosure>
      </div>
      {diagnoses && (linkable || account.sso || !account.email) && (
        <DiagnosisNote project={project.id} view={view} take={take} />
      )}
    </Card>
  );
}
