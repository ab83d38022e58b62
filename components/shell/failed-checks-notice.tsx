import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Subject } from "@/lib/domain/policy/check";

const SETTINGS: Partial<Record<Subject, string>> = {
  publicAuthUrl: "the public auth URL",
  confirmRoute: "the confirm route",
  continuePageUrl: "the continue page",
};

export function FailedChecksNotice({ project, faults }: { project: string; faults: Subject[] }): ReactNode {
  const unused = faults.flatMap((subject) => SETTINGS[subject] ?? []);
  const sentences = [
    faults.includes("siteUrl") && "The project’s Site URL failed its check: nobody can land on it.",
    faults.includes("passwords") &&
      "The continue page cannot set passwords, so resets and invitations only sign people in.",
    faults.includes("signIn") && "The continue page cannot sign people in, so links may leave them signed out.",
    unused.length > 0 &&
      `Links are made without ${new Intl.ListFormat("en-GB").format(unused)}, which failed ${unused.length > 1 ? "their checks" : "its check"}.`,
  ].filter(Boolean);
  if (sentences.length === 0) return null;
  const settings = (
    <LinkButton small href={`/settings?project=${project}#checks`}>
      See the checks
    </LinkButton>
  );
  return (
    <Notice kind="note" actions={settings}>
      {sentences.join(" ")}
    </Notice>
  );
}
