import { useRouter } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { useAction } from "@/components/data/call-action";
import { Badge } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { Card, Row } from "@/components/ui/card";
import { TextField } from "@/components/ui/field";
import { ProblemAlert } from "@/components/ui/notice";
import { Loading } from "@/components/ui/spinner";
import { type AppTestReport, type FoundSettings, passInWords, TRIGGER_WARNING } from "@/lib/domain/app-test/report";
import type { AppTestView } from "@/lib/domain/views/app-test";
import { testAppAction } from "@/lib/entry/actions/policy";
import { AppTestResult } from "./app-test-result";
import { PAIRS, type Section } from "./policy-sections";

interface Props extends Section {
  project: string;
  view: AppTestView;
  /** The first admin has just arrived here. */
  welcome: boolean;
  save: () => Promise<void>;
}

const TESTED_FIELDS = [
  "confirmRoute",
  "publicAuthUrl",
  "continuePageUrl",
  "pageSignsIn",
  "sessionStore",
  "sessionKey",
] as const;

function statusOf({ pass, passedBefore }: AppTestView): string {
  if (pass) return passInWords(pass);
  return passedBefore
    ? "No test has passed with the settings that are saved now."
    : "Supabase accepts many links that leave the customer signed out of your app. This test follows real links into the app, and finds the settings that work.";
}

function fillIn(form: Section["form"], found: FoundSettings, siteUrl: string, when: "always" | "unless typed"): void {
  const { appUrl, confirmRoute, defaultRedirects = {} } = found;
  const dirty = { shouldDirty: true };
  if (appUrl !== undefined) form.setValue("appUrl", appUrl || siteUrl, dirty);
  if (confirmRoute !== undefined && (when === "always" || !form.getFieldState("confirmRoute").isDirty))
    form.setValue("confirmRoute", confirmRoute, dirty);
  // A password page that the admin has typed stays.
  for (const name of ["recovery", "invite"] as const)
    if (defaultRedirects[name] && !form.getValues(`defaultRedirects.${name}`))
      form.setValue(`defaultRedirects.${name}`, defaultRedirects[name], dirty);
}

export function AppSection({ form, field, reveal, project, view, welcome, save }: Props): ReactNode {
  const router = useRouter();
  const test = useAction(testAppAction);
  const [email, setEmail] = useState(view.email);
  const [report, setReport] = useState<AppTestReport | null>(null);
  const [runs, setRuns] = useState(0);
  const input = (): Parameters<typeof testAppAction>[0] => ({ project, email, appUrl: form.getValues("appUrl") });
  function show(found: AppTestReport): void {
    setReport(found);
    // So that either button saves what worked.
    fillIn(form, found.changes, view.siteUrl, "unless typed");
    router.refresh();
  }
  function saveFound(): void {
    fillIn(form, report?.changes ?? {}, view.siteUrl, "always");
    void save();
  }
  async function run(): Promise<void> {
    if (test.busy) return;
    setReport(null);
    setRuns(runs + 1);
    const tested = await test.run(input());
    if (tested.ok) show(tested.value);
  }
  // Enter would otherwise save the whole form.
  function testOnEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter") return;
    event.preventDefault();
    void run();
  }

  const appUrl = field("appUrl");
  const unsaved = report?.outcome !== "passed" && TESTED_FIELDS.some((name) => form.formState.dirtyFields[name]);
  const status = view.pass ? (
    <Badge tone="good">Passed</Badge>
  ) : (
    <Badge tone="warn">{report?.outcome === "passed" ? "Not saved yet" : "Test due"}</Badge>
  );
  return (
    <Card title={welcome ? "First, test a link with your app" : "App test"} aside={status}>
      <p className="text-soft wrap-anywhere">{statusOf(view)}</p>
      <div className={PAIRS}>
        <TextField
          label="App URL"
          inputMode="url"
          hint="Where your customers sign in. By default, the project’s Site URL."
          {...appUrl}
          error={appUrl.error ?? test.errorOn("appUrl")}
          onKeyDown={testOnEnter}
        />
        <TextField
          label="Test account"
          inputMode="email"
          placeholder="linkdesk-test@example.com"
          hint="An email that no customer uses. Linkdesk sends no mail to it."
          value={email}
          error={test.errorOn("email")}
          onChange={({ target }) => setEmail(target.value)}
          onKeyDown={testOnEnter}
        />
      </div>
      <p className="text-soft">{TRIGGER_WARNING}</p>
      <Row>
        <Button tone={report || view.pass ? "plain" : "primary"} aria-disabled={test.busy} onClick={() => void run()}>
          Test a link
        </Button>
        {welcome && !view.pass && (
          <LinkButton tone="quiet" href="/">
            Skip for now
          </LinkButton>
        )}
        {test.busy && <Loading>Following links into your app…</Loading>}
        {unsaved && !test.busy && (
          <p className="text-soft">The test uses the saved settings, so save your changes first.</p>
        )}
      </Row>
      <ProblemAlert problem={test.problemBeside("appUrl", "email")} />
      {report && (
        <AppTestResult
          key={runs}
          {...{ form, reveal, report, input, saveFound }}
          onAnswer={show}
          saved={view.pass !== null && !form.formState.isDirty}
        />
      )}
    </Card>
  );
}
