"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { type FieldPath, useForm } from "react-hook-form";
import { useAction } from "@/components/data/call-action";
import { read } from "@/components/data/read";
import { Badge } from "@/components/ui/badge";
import { Form } from "@/components/ui/form";
import { useLeaveWarning } from "@/components/ui/use-leave-warning";
import { DEFAULT_TEMPLATES } from "@/lib/domain/messages/templates";
import { lifetimeInWords } from "@/lib/domain/policy/lifetime";
import { readStoredRule, ruleAsText } from "@/lib/domain/policy/metadata-rule";
import type { Policy } from "@/lib/domain/policy/policy";
import type { PolicyForm as Values } from "@/lib/domain/policy/policy-schema";
import type { SetUpStep } from "@/lib/domain/policy/set-up";
import type { AppTestView } from "@/lib/domain/views/app-test";
import { savePolicyAction } from "@/lib/entry/actions/policy";
import { AppSection } from "./app-section";
import { BrandSection } from "./brand-section";
import { ChecksCard } from "./checks-card";
import type { MailOptions } from "./message-preview";
import { AccessSection, LinksSection, MailSection, ProjectSection, type Section } from "./policy-sections";
import { ContinueSection } from "./continue-section";
import { RedirectsSection } from "./redirects-section";
import { SaveBar } from "./save-bar";
import { SetUpCard } from "./set-up-card";
import { TabPanels } from "./tab-panels";
import { tabOf, useTab } from "./tabs";
import { TemplatesSection } from "./templates-section";

interface Props {
  project: string;
  authUrl: string;
  policy: Policy;
  basis: string;
  testGoesTo: MailOptions["testGoesTo"];
  /** Whether customers see the saved display name. */
  isNamed: boolean;
  left: SetUpStep[];
  /** Where the continue page leads under the saved policy. */
  destination: string;
  pagePolicy: string;
  appTest: AppTestView;
  /** The first admin has just set up their account. */
  welcome: boolean;
}

function asTyped(stored: string): string[] {
  const read = readStoredRule(stored);
  return read.ok ? read.value.map(ruleAsText) : [stored];
}

function toValues(project: string, basis: string, policy: Policy, siteUrl: string): Values {
  return {
    ...policy,
    appUrl: policy.appUrl || siteUrl,
    project,
    basis,
    lifetimeSeconds: policy.lifetimeSeconds === null ? "" : lifetimeInWords(policy.lifetimeSeconds),
    defaultRedirects: Object.fromEntries(Object.entries(policy.defaultRedirects).filter(([, to]) => to)),
    redirectPresets: policy.redirectPresets.join("\n"),
    templates: { ...DEFAULT_TEMPLATES, ...policy.templates },
    protectedAddresses: policy.protectedAddresses.join("\n"),
    protectedDomains: policy.protectedDomains.join("\n"),
    protectedMetadata: policy.protectedMetadata.flatMap(asTyped).join("\n"),
  };
}

export function PolicyForm({
  project,
  authUrl,
  policy,
  basis,
  testGoesTo,
  isNamed,
  left,
  destination,
  pagePolicy,
  appTest,
  welcome,
}: Props): ReactNode {
  // Keep the value from when the page opened, because the App URL field was filled with that one.
  const [siteUrl] = useState(appTest.siteUrl);
  const form = useForm<Values>({ defaultValues: toValues(project, basis, policy, siteUrl) });
  const save = useAction(savePolicyAction);
  const queries = useQueryClient();
  const router = useRouter();
  const [tab, open] = useTab(welcome ? "app" : "project");
  function reveal(name: FieldPath<Values>): void {
    flushSync(() => {
      open(tabOf(name));
      // A landing page has a field only while it has a value.
      if (form.getValues(name) === undefined) form.setValue(name, "");
    });
    form.setFocus(name);
  }
  const section: Section = { form, reveal, field: (name) => ({ ...form.register(name), error: save.errorOn(name) }) };

  async function submit(): Promise<void> {
    const values = form.getValues();
    // If the App URL is left empty, the Site URL is used.
    const saved = await save.run({ ...values, appUrl: values.appUrl === siteUrl ? "" : values.appUrl });
    if (!saved.ok) return saved.problem.field ? reveal(saved.problem.field as FieldPath<Values>) : undefined;
    form.setValue("basis", saved.value);
    form.reset({ ...values, basis: saved.value }, { keepValues: true });
    router.refresh();
    // If the first check is still running, it would not restart by itself and would report on the previous policy.
    await queries.cancelQueries();
    void queries.invalidateQueries();
  }
  const { isDirty } = form.formState;
  useLeaveWarning(isDirty);
  const checks = useQuery({ ...read("/api/checks", { project }), refetchOnWindowFocus: false });
  const failed = checks.data?.filter(({ state }) => state === "failed") ?? [];
  const failing = save.value && !isDirty && !checks.isFetching && tab !== "checks" && failed[0];
  const panels = {
    project: (
      <>
        <BrandSection {...section} isNamed={isNamed} />
        <ProjectSection {...section} authUrl={authUrl} />
      </>
    ),
    app: <AppSection {...section} {...{ project, welcome }} save={submit} view={appTest} saved={policy} />,
    links: (
      <>
        <ContinueSection {...section} {...{ project, destination, pagePolicy }} />
        <LinksSection {...section} />
      </>
    ),
    redirects: <RedirectsSection {...section} />,
    access: (
      <>
        <AccessSection {...section} saved={policy} />
        <MailSection {...section} canMail={testGoesTo !== null} />
      </>
    ),
    messages: (
      <TemplatesSection
        {...section}
        faultAt={save.problem?.field}
        testGoesTo={testGoesTo}
        visible={tab === "messages"}
      />
    ),
    checks: <ChecksCard checks={checks} />,
  };
  const marks = { checks: failed.length > 0 && <Badge tone="bad">{failed.length} failed</Badge> };
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,1fr)_21rem]">
      <Form onSubmit={submit}>
        <TabPanels {...{ tab, open, panels, marks }} />
        <SaveBar
          isDirty={isDirty}
          busy={save.busy}
          saved={Boolean(save.value)}
          problem={save.problem}
          failedCheck={failing ? failing.text : undefined}
        />
      </Form>
      {left.length > 0 && (
        <div className={`lg:mt-13 ${tab === "project" ? "" : "max-lg:hidden"}`}>
          <SetUpCard {...{ project, left, reveal, open }} />
        </div>
      )}
    </div>
  );
}
