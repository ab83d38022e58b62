import { type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { RedirectField } from "@/components/desk/redirect-field";
import { TypePicker } from "@/components/desk/type-picker";
import { useRedirectCheck } from "@/components/desk/use-redirect-check";
import { Button } from "@/components/ui/button";
import { Card, STACK } from "@/components/ui/card";
import { Checkbox, TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import { ProblemAlert } from "@/components/ui/notice";
import { BULK_TYPES, type BulkType, ROWS_PER_UPLOAD, type Run, type RunLine } from "@/lib/domain/bulk/run";
import { landingOf } from "@/lib/domain/link/landing";
import { tickedColumns } from "@/lib/domain/lists/columns/judge-columns";
import type { List } from "@/lib/domain/lists/table/list";
import { ok, refuse, type Result } from "@/lib/domain/result/result";
import type { DeskProject } from "@/lib/domain/views/project";
import { addRowsAction, startRunAction } from "@/lib/entry/actions/bulk";
import { ListInput } from "./list-input";
import { ListPreview } from "./list-preview";

export interface OpenRun {
  run: Run;
  lines: RunLine[];
  /** Only a run that was just started has its list. */
  list?: List;
}

export interface BulkProject extends DeskProject {
  canMail: boolean;
  saml: boolean;
}

async function begin({
  list,
  ...settings
}: Omit<Parameters<typeof startRunAction>[0], "rows"> & { list: List | undefined }): Promise<Result<OpenRun>> {
  const rows =
    list?.rows
      .flatMap(({ line, email }) => (email ? { line, email } : []))
      .map((row, position) => ({ ...row, position })) ?? [];
  if (rows.length === 0)
    return refuse(
      "no_rows",
      "The list has no valid emails. Choose a file or paste email addresses, then check the preview.",
    );
  const run = await startRunAction({ ...settings, rows: rows.length });
  if (!run.ok) return run;
  for (let at = 0; at < rows.length; at += ROWS_PER_UPLOAD) {
    const added = await addRowsAction({ run: run.value.id, rows: rows.slice(at, at + ROWS_PER_UPLOAD) });
    if (!added.ok) return added;
  }
  return ok({ run: run.value, list, lines: rows.map((row) => ({ ...row, state: "waiting", note: "" })) });
}

export function NewRun({
  project,
  onStart,
  children,
}: {
  project: BulkProject;
  onStart: (run: OpenRun) => void;
  children: ReactNode;
}): ReactNode {
  const [list, setList] = useState<List>();
  const [type, setType] = useState<BulkType>("invite");
  const [typedRedirect, setRedirect] = useState<string>();
  const redirectTo = typedRedirect ?? project.defaultRedirects[type] ?? "";
  const start = useAction(begin);
  const redirect = useRedirectCheck(project.id, redirectTo);
  const metadata = type === "invite" && list !== undefined && tickedColumns(list).length > 0;

  async function submit(data: FormData): Promise<void> {
    const started = await start.run({
      project: project.id,
      type,
      redirectTo,
      reason: textOf(data, "reason"),
      mail: data.has("mail"),
      metadata,
      list,
    });
    if (started.ok) onStart(started.value);
  }
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,5fr)_minmax(0,6fr)]">
      <Card title="New run" quiet>
        <Form onSubmit={submit}>
          <ListInput onList={setList} metadata={type === "invite"} />
          <TypePicker
            types={BULK_TYPES}
            radio={(each) => ({ name: "type", checked: type === each, onChange: () => setType(each as BulkType) })}
          />
          <RedirectField
            value={redirectTo}
            onChange={(event) => setRedirect(event.target.value)}
            check={redirect}
            presets={project.redirectPresets}
            usualLanding={(site) => landingOf(project, type, "", site).url}
            onPick={setRedirect}
            error={start.errorOn("redirectTo")}
          />
          <TextField label="Reason" name="reason" aria-required={project.production} error={start.errorOn("reason")} />
          {project.canMail && <Checkbox name="mail" label="Let Linkdesk mail each link" />}
          <ProblemAlert problem={start.problemBeside("reason", "redirectTo")} />
          <Button type="submit" tone="primary" disabled={!list} aria-disabled={start.busy}>
            Generate links
          </Button>
        </Form>
      </Card>
      <div className={STACK}>
        {list && (
          <ListPreview
            list={list}
            withMetadata={type === "invite"}
            lifetimeSeconds={project.lifetimeSeconds}
            saml={project.saml}
          />
        )}
        {children}
      </div>
    </div>
  );
}
