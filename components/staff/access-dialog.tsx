import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox, Select, TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { handedOutInWords } from "@/lib/domain/staff/handed-out-words";
import type { Member } from "@/lib/domain/staff/member";
import { may, type Role, ROLES } from "@/lib/domain/staff/roles";
import { addStaffAction, changeAccessAction } from "@/lib/entry/actions/staff";
import { HandedOutNotice } from "./handed-out-notice";
import { WayIn } from "./way-in";

interface Props {
  /** Null to add someone. */
  member: Member | null;
  projects: { id: string; name: string }[];
  onClose: () => void;
}

const ROLE_HINTS: Record<Role, string> = {
  support: "Can find accounts, and generate, send and revoke the link types that each project allows.",
  qa: "Has the same access as support, plus the playground. Cannot use production projects. If you have no other project, set LINKDESK_SANDBOX=true and restart Linkdesk.",
  auditor: "Can only read and export the audit log.",
  admin: "Can do everything in every project, including protected accounts, resets, bulk runs, settings and staff.",
};

export function AccessDialog({ member, projects, onClose }: Props): ReactNode {
  const [role, setRole] = useState<Role>(member?.role ?? "support");
  const [limited, setLimited] = useState(Boolean(member?.projects));
  const add = useAction(addStaffAction);
  const change = useAction(changeAccessAction);
  const state = member ? change : add;
  const gone = member?.projects?.filter((id) => !projects.some((project) => project.id === id)) ?? [];
  const choices = [...projects, ...gone.map((id) => ({ id, name: `${id} (no such project)` }))];

  async function submit(data: FormData): Promise<void> {
    const access = {
      email: member?.email ?? textOf(data, "email"),
      role,
      projects: limited && !may(role, "projects.all") ? data.getAll("projects").map(String) : null,
    };
    if (!member) return void (await add.run(access));
    const changed = await change.run({ ...access, basis: member.basis });
    if (changed.ok && !handedOutInWords(changed.value)) onClose();
  }
  return (
    <Dialog title={member ? `Access for ${member.email}` : "Add staff"} onClose={onClose}>
      {add.value ? (
        <WayIn setupLink={add.value.setupLink} onClose={onClose} />
      ) : change.value ? (
        <>
          <HandedOutNotice handedOut={change.value} />
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form onSubmit={submit}>
          {!member && <TextField label="Email" name="email" inputMode="email" error={state.errorOn("email")} />}
          <Select
            label="Role"
            value={role}
            hint={ROLE_HINTS[role]}
            onChange={(event) => setRole(event.target.value as Role)}
          >
            {ROLES.map((each) => (
              <option key={each}>{each}</option>
            ))}
          </Select>
          {!may(role, "projects.all") && (
            <div>
              <Checkbox
                label="Limit to some projects"
                checked={limited}
                onChange={(event) => setLimited(event.target.checked)}
              />
              <div className="pl-6">
                {limited &&
                  choices.map(({ id, name }) => (
                    <Checkbox
                      key={id}
                      label={name}
                      name="projects"
                      value={id}
                      defaultChecked={member?.projects?.includes(id)}
                    />
                  ))}
              </div>
            </div>
          )}
          <ProblemAlert problem={state.problemBeside("email")} />
          <DialogButtons confirm={member ? "Save" : "Add"} busy={state.busy} onClose={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
