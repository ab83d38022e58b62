import { useQueryClient } from "@tanstack/react-query";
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
import type { Policy } from "@/lib/domain/policy/policy";
import type { AppTestView } from "@/lib/domain/views/app-test";
import { testAppAction } from "@/lib/entry/actions/policy";
import { AppTestResult } from "./app-test-result";
import { PasswordPageSection } from "./password-page-section";
import { PAIRS, type Section } from "./policy-sections";

interface Props extends Section {
  project: string;
  view: AppTestView;
  /** The first admin has just arrived here. */
  welcome: boolean;
  save: () => Promise<void>;
  saved: Policy;
}

const TESTED_FIELDS = [
  "confirmRoute",
  "publicAuthUrl",
  "continuePageUrl",
  "pageSignsIn",
  "sessionStore",
  "sessionKey",
] as const;

const BADGES = {
  passed: <Badge tone="good">Passed</Badge>,
  failed: <Badge tone="bad">Failed</Badge>,
  due: <Badge tone="warn">Test needed</Badge>,
  unsaved: <Badge tone="warn">Not saved yet</Badge>,
};

function isSaved({ appUrl, confirmRoute, defaultRedirects }: FoundSettings, saved: Policy): boolean {
  const routesSaved =
    (appUrl ?? saved.appUrl) === saved.appUrl && (confirmRoute ?? saved.confirmRoute) === saved.confirmRoute;
  return routesSaved && (!defaultRedirects || saved.defaultRedirects.recovery !== undefined);
}

function statusOf({ pass, status, passedBefore }: AppTestView, showsReport: boolean): string {
  if (pass) return passInWords(pass);
  if (status === "failed" && !showsReport) return "In the last test, these settings left the test account signed out.";
  return passedBefore && !showsReport
    ? "The saved settings are different from those that last passed the test. Run the test again."
    : "A link can be valid in Supabase and still leave the customer signed out of your app. This test opens real links in your app, and finds the settings that sign customers in.";
}

function fillIn(form: Section["form"], found: FoundSettings, siteUrl: string, when: "always" | "unless typed"): void {
  const { appUrl, confirmRoute, defaultRedirects = {} } = found;
  const dirty = { shouldDirty: true };
  if (appUrl !== undefined) form.setValue("appUrl", appUrl || siteUrl, dirty);
  if (confirmRoute !== undefined && (when === "always" || !form.getFieldState("confirmRoute").isDirty))
    form.setValue("confirmRoute", confirmRoute, dirty);
  // Do not overwrite a password page that the admin has typed.
  for (const name of ["recovery", "invite"] as const)
    if (defaultRedirects[name] && !form.getValues(`defaultRedirects.${name}`))
      form.setValue(`defaultRedirects.${name}`, defaultRedirects[name], dirty);
}

export function AppSection({ form, field, reveal, project, view, welcome, save, saved }: Props): ReactNode {
  const router = useRouter();
  const queries = useQueryClient();
  const test = useAction(testAppAction);
  const [email, setEmail] = useState(view.email);
  const [shown, setShown] = useState<{ report: AppTestReport; settings: string } | null>(null);
  const settingsNow = JSON.stringify(TESTED_FIELDS.map((name) => saved[name]));
  // A test report is out of date once different settings are saved.
  const isCurrent = shown && (shown.settings === settingsNow || (view.pass && isSaved(shown.report.changes, saved)));
  const report = isCurrent ? shown.report : null;
  const [runs, setRuns] = useState(0);
  const input = (): Parameters<typeof testAppAction>[0] => ({ project, email, appUrl: form.getValues("appUrl") });
  function show(found: AppTestReport): void {
    setShown({ report: found, settings: settingsNow });
    // Put the settings that worked into the form, so that either save button saves them.
    fillIn(form, found.changes, view.siteUrl, "unless typed");
    router.refresh();
    // The test has run the checks again.
    void queries.invalidateQueries();
  }
  function saveFound(): void {
    fillIn(form, report?.changes ?? {}, view.siteUrl, "always");
    void save();
  }
  async function run(): Promise<void> {
    if (test.busy) return;
    setShown(null);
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
  const foundIsSaved = isSaved(report?.changes ?? {}, saved);
  return (
    <>
      <Card
        title={welcome ? "First, test a link with your app" : "App test"}
        aside={BADGES[foundIsSaved ? view.status : "unsaved"]}
      >
        <p className="text-soft wrap-anywhere">{statusOf(view, report !== null)}</p>
        <div className={PAIRS}>
          <TextField
            label="App URL"
            inputMode="url"
            hint="Where your customers sign in. The default is the project’s Site URL."
            {...appUrl}
            error={appUrl.error ?? test.errorOn("appUrl")}
            onKeyDown={testOnEnter}
          />
          <TextField
            label="Test account"
            inputMode="email"
            placeholder="linkdesk-test@example.com"
            hint="An email that no customer uses. Linkdesk sends nothing to it."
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
            saved={foundIsSaved}
          />
        )}
      </Card>
      <PasswordPageSection {...{ form, reveal, saved, input }} />
    </>
  );
}
