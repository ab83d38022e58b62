import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox, Select, TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { addStaffAction, changeAccessAction } from "@/lib/actions/staff";
import type { Member } from "@/lib/staff/list-staff";
import { type Role, ROLES } from "@/lib/staff/roles";
import { WayIn } from "./way-in";

interface Props {
  /** Null to add someone. */
  member: Member | null;
  projects: { id: string; name: string }[];
  onClose: () => void;
}

const ROLE_HINTS: Record<Role, string> = {
  support: "Finds accounts, and makes, sends and revokes the links that each project allows.",
  qa: "As support, and the playground, but only on the sandbox and on projects not marked production.",
  auditor: "Reads and exports the history, and nothing else.",
  admin: "Everything, in every project: protected accounts, resets, bulk, policy and staff.",
};

export function AccessDialog({ member, projects, onClose }: Props): ReactNode {
  const [role, setRole] = useState<Role>(member?.role ?? "support");
  const [limited, setLimited] = useState(Boolean(member?.projects));
  const [add, change] = [useAction(addStaffAction), useAction(changeAccessAction)];
  const state = member ? change : add;

  async function submit(data: FormData): Promise<void> {
    const access = {
      email: member?.email ?? textOf(data, "email"),
      role,
      projects: limited && role !== "admin" ? data.getAll("projects").map(String) : null,
    };
    if (!member) await add.run(access);
    else if ((await change.run(access)).ok) onClose();
  }
  return (
    <Dialog title={member ? `Access of ${member.email}` : "Add staff"} onClose={onClose}>
      {add.value ? (
        <WayIn setupLink={add.value.setupLink} onClose={onClose} />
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
          {role !== "admin" && (
            <div>
              <Checkbox
                label="Limit to some projects"
                checked={limited}
                onChange={(event) => setLimited(event.target.checked)}
              />
              <div className="pl-6">
                {limited &&
                  projects.map(({ id, name }) => (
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
