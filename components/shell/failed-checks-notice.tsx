import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { ONLY_PROJECT } from "@/lib/domain/policy/only-project";
import type { Subject } from "@/lib/domain/policy/check";

const SETTINGS: Partial<Record<Subject, string>> = {
  publicAuthUrl: "the public auth URL",
  confirmRoute: "the confirm route",
  continuePageUrl: "the continue page",
};

interface Props {
  /** The project whose `faults` these are. */
  project: string | undefined;
  faults: Subject[];
  /** Covers all projects, because an admin may seldom open the one that is at risk. */
  unsafeScripts: string[];
}

const listed = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

function unsafeScriptWarning(projects: string[]): string {
  const where = projects.join() === ONLY_PROJECT ? "" : ` for ${listed(projects)}`;
  return `The database connection${where} uses an old script with a security hole. Anyone who has its URL can sign in as any user. Run “linkdesk reader sql”, paste its output into Supabase’s SQL editor, and then change the password of the role linkdesk_reader. You can still generate links in the meantime.`;
}

export function FailedChecksNotice({ project, faults, unsafeScripts }: Props): ReactNode {
  const unsafe = unsafeScripts.length > 0;
  const unused = faults.flatMap((subject) => SETTINGS[subject] ?? []);
  const sentences = [
    unsafe && unsafeScriptWarning(unsafeScripts),
    faults.includes("siteUrl") && "The project’s Site URL failed its check, because browsers cannot open it.",
    faults.includes("passwords") &&
      "The continue page cannot set passwords, so resets and invitations only sign people in.",
    faults.includes("signIn") && "The continue page cannot sign people in, so links may leave customers signed out.",
    unused.length > 0 &&
      `Links are generated without ${listed(unused)}, which failed ${unused.length > 1 ? "their checks" : "its check"}.`,
  ].filter(Boolean);
  if (sentences.length === 0) return null;
  const settings = (
    <LinkButton small href={`/settings?project=${unsafeScripts[0] ?? project}#checks`}>
      See the checks
    </LinkButton>
  );
  return (
    <Notice kind={unsafe ? "stop" : "note"} actions={settings}>
      {sentences.join(" ")}
    </Notice>
  );
}
