import { type ReactNode, useState } from "react";
import { ApprovalStop } from "@/components/approvals/approval-stop";
import { useAction } from "@/components/data/call-action";
import { Button } from "@/components/ui/button";
import { CopyField } from "@/components/ui/copy-field";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { Checkbox, Select, TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { DEFAULT_DAYS, SEND_ONLY_TYPES } from "@/lib/domain/api/token";
import { LINK_TYPES, type LinkType, TYPE_LABELS } from "@/lib/domain/link/types";
import { addTokenAction } from "@/lib/entry/actions/tokens";

export interface TokenSetting {
  projects: { id: string; name: string; sendOnly: boolean }[];
  apiUrl: string;
  linksPerHour: number;
}

export function TokenDialog({
  projects,
  apiUrl,
  linksPerHour,
  onClose,
}: TokenSetting & { onClose: () => void }): ReactNode {
  const [project, setProject] = useState(projects[0]?.id ?? "");
  const [ticked, setTicked] = useState(false);
  const add = useAction(addTokenAction);
  const forced = projects.some(({ id, sendOnly }) => id === project && sendOnly);
  const sendOnly = ticked || forced;
  const submit = (data: FormData): Promise<unknown> =>
    add.run({
      name: textOf(data, "name"),
      project,
      types: data.getAll("types") as LinkType[],
      sendOnly,
      days: Number(textOf(data, "days")),
      perHour: Number(textOf(data, "perHour")),
    });
  return (
    <Dialog title="New API token" onClose={onClose}>
      {add.value ? (
        <>
          <CopyField
            first
            label="Token"
            value={add.value}
            button="Copy token"
            hint="Copy the token now. It is not shown again."
          />
          <CopyField
            label="URL"
            value={`${apiUrl}/${project}`}
            button="Copy URL"
            hint={
              sendOnly
                ? "Add /send to this URL and POST to it. Put the token in the Authorization: Bearer header."
                : "In your Supabase client, use this URL and the token instead of the project’s URL and key."
            }
          />
          <Button className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <Form onSubmit={submit}>
          <TextField label="Name" name="name" placeholder="For example, ticket-macro" error={add.errorOn("name")} />
          {projects.length > 1 && (
            <Select label="Project" value={project} onChange={({ target }) => setProject(target.value)}>
              {projects.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          )}
          <Checkbox
            label="Send-only"
            hint={
              forced
                ? "All tokens in this project are send-only."
                : "Linkdesk sends each link by email, and the program never sees the link."
            }
            checked={sendOnly}
            disabled={forced}
            onChange={({ target }) => setTicked(target.checked)}
          />
          <fieldset>
            <legend className="mb-1 font-medium">Types of link</legend>
            <div className="grid grid-cols-1 gap-x-2 sm:grid-cols-[auto_auto]">
              {(sendOnly ? SEND_ONLY_TYPES : LINK_TYPES).map((type) => (
                <Checkbox key={type} label={TYPE_LABELS[type]} name="types" value={type} />
              ))}
            </div>
          </fieldset>
          <div className="grid grid-cols-2 gap-4">
            <TextField
              label="Days to expiry"
              name="days"
              inputMode="numeric"
              defaultValue={DEFAULT_DAYS}
              error={add.errorOn("days")}
            />
            <TextField
              label="Calls an hour"
              name="perHour"
              inputMode="numeric"
              defaultValue={Math.min(linksPerHour, 1_000_000)}
              error={add.errorOn("perHour")}
            />
          </div>
          <ApprovalStop problem={add.problemBeside("name", "days", "perHour")} press="Create token" />
          <DialogButtons confirm="Create token" busy={add.busy} onClose={onClose} />
        </Form>
      )}
    </Dialog>
  );
}
