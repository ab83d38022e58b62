import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "@/components/ui/button";
import { Row } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { FactList } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { type AppTestReport, changesInWords } from "@/lib/domain/app-test/report";
import { AppFixes } from "./app-fixes";
import { BrowserTest, type BrowserTestProps } from "./browser-test";
import type { Section } from "./policy-sections";

interface Props extends BrowserTestProps, Pick<Section, "form" | "reveal"> {
  report: AppTestReport;
  saveFound: () => void;
  /** The settings that passed the test have been saved. */
  saved: boolean;
}

const KINDS = { passed: "done", failed: "stop", unclear: "note" } as const;

export function AppTestResult({ form, reveal, report, input, onAnswer, saveFound, saved }: Props): ReactNode {
  const section = useRef<HTMLElement>(null);
  useEffect(() => void section.current?.scrollIntoView({ block: "nearest" }), [report]);
  const changes = changesInWords(report.changes);
  const browserTest = <BrowserTest {...{ input, onAnswer }} />;
  return (
    <section ref={section} aria-label="Test result" className="grid scroll-mb-20 grid-cols-1 gap-3 border-t pt-4">
      <Notice kind={KINDS[report.outcome]}>{report.summary}</Notice>
      <ul className="text-soft grid list-disc gap-1 pl-5 wrap-anywhere empty:hidden">
        {report.details.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {changes.length > 0 && (
        <>
          <p className="font-medium">
            {saved
              ? "Links now use these settings."
              : "These settings worked. Click Use these settings or Save. Both do the same."}
          </p>
          <FactList facts={changes} />
          {!saved && (
            <Row>
              <Button tone="primary" onClick={saveFound}>
                Use these settings
              </Button>
            </Row>
          )}
        </>
      )}
      {report.outcome === "unclear" && browserTest}
      {report.needsFix && <AppFixes {...{ form, reveal }} />}
      {report.outcome === "failed" && (
        <Disclosure title="If your app signs people in with JavaScript">{browserTest}</Disclosure>
      )}
    </section>
  );
}
